include "fs_neuron_type.mzn";
include "fzn_neural_net.mzn";

% `outputs` are the values of the neurons `output_id` when the neurons `input_id` have the values
% `inputs`. Any other neuron v applies its activation to `bias[v]` plus the weighted values of the
% parents of the edges `first_edge[v]..first_edge[v + 1] - 1`; the last neuron takes the rest.
predicate neural_net(
    array[int] of var float: inputs, array[int] of int: input_id, array[int] of var float: outputs,
    array[int] of int: output_id, array[int] of float: bias, array[int] of float: edge_weight,
    array[int] of int: edge_parent, array[int] of int: first_edge, NEURON_TYPE: neuron_type
) =
  assert(index_set(inputs) = index_set(input_id) /\ index_set(outputs) = index_set(output_id),
    "neural_net: one neuron per input and per output is needed") /\
  assert(index_set(bias) subset index_set(first_edge) /\
    index_set(edge_parent) subset index_set(edge_weight),
    "neural_net: a first edge per neuron and a weight per edge are needed") /\
  assert(forall(v in input_id ++ output_id ++ edge_parent)(v in index_set(bias)),
    "neural_net: an input, output or edge names an unknown neuron",
    fzn_neural_net(inputs, input_id, outputs, output_id, bias, edge_weight, edge_parent,
      first_edge, neuron_type));

% The same with NT_RELU.
predicate neural_net(
    array[int] of var float: inputs, array[int] of int: input_id, array[int] of var float: outputs,
    array[int] of int: output_id, array[int] of float: bias, array[int] of float: edge_weight,
    array[int] of int: edge_parent, array[int] of int: first_edge
) =
  neural_net(inputs, input_id, outputs, output_id, bias, edge_weight, edge_parent, first_edge,
    NT_RELU);
