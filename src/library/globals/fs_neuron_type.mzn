% The activation functions. The annotation names the function that brings them into a model.
enum NEURON_TYPE :: neural_net = {NT_RELU, NT_STEP, NT_LINEAR, NT_SOFTPLUS};
