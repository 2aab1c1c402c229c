include "fs_neuron_type.mzn";

predicate fzn_neural_net(
    array[int] of var float: inputs, array[int] of int: input_ids, array[int] of var float: outputs,
    array[int] of int: output_ids, array[int] of float: bias, array[int] of float: edge_weight,
    array[int] of int: edge_parent, array[int] of int: first_edge, NEURON_TYPE: neuron_type
) =
  let {
    array[int] of var float: value =
      fs_neurons(inputs, input_ids, bias, edge_weight, edge_parent, first_edge, neuron_type);
  } in forall(k in index_set(outputs))(outputs[k] = value[output_ids[k]]);

function array[int] of var float: fs_neurons(
    array[int] of var float: inputs, array[int] of int: input_ids, array[int] of float: bias,
    array[int] of float: weight, array[int] of int: parent, array[int] of int: first_edge,
    NEURON_TYPE: activation
) :: promise_total =
  let {
    array[index_set(bias)] of set of int: edges = array1d(index_set(bias), [
      {e | e in index_set(parent) where first_edge[v] <= e /\
        if v + 1 in index_set(first_edge) then e < first_edge[v + 1] else true endif}
      | v in index_set(bias)]);
    float: limit =
      if forall(k in index_set(inputs))(has_bounds(inputs[k])) then
        let { float: given = max([0.0] ++ [max(-lb(x), ub(x)) | x in inputs]) } in
        fs_neuron_limit(array1d(index_set(bias), [given | v in index_set(bias)]), given,
          bias, weight, parent, edges, length(bias))
      else infinity endif;
    array[index_set(bias)] of var -limit..limit: value;
    constraint forall(k in index_set(inputs))(value[input_ids[k]] = inputs[k]);
    constraint forall(v in index_set(bias) diff {k | k in input_ids})(
      let { var float: signal = bias[v] + sum(e in edges[v])(weight[e] * value[parent[e]]) } in
      value[v] =
        if activation = NT_RELU then max(0.0, signal)
        elseif activation = NT_STEP then int2float(bool2int(signal >= 0.0))
        elseif activation = NT_LINEAR then signal
        else ln(1.0 + exp(signal)) endif);
  } in value;

% A bound on the magnitude of every neuron, settled one layer per round. No activation adds more
% than 1 to the magnitude of its signal.
function float: fs_neuron_limit(
    array[int] of float: limit, float: given, array[int] of float: bias,
    array[int] of float: weight, array[int] of int: parent, array[int] of set of int: edges,
    int: rounds
) =
  let {
    array[int] of float: next = array1d(index_set(bias), [
      max(given, 1.0 + abs(bias[v]) + sum(e in edges[v])(abs(weight[e]) * limit[parent[e]]))
      | v in index_set(bias)]);
  } in
  if rounds = 0 \/ next = limit then max([0.0] ++ next)
  else fs_neuron_limit(next, given, bias, weight, parent, edges, rounds - 1) endif;
