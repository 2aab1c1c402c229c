% What the MiniZinc IDE draws. An output item that is one of these, or is labelled `vis_server`, prints nothing.

annotation vis_server(string: file);
annotation vis_server(string: file, any $T: user_data);
annotation vis_server(string: file, array[$X] of any $T: user_data);

annotation vis_line(var int: x, string: label);
annotation vis_line(var float: x, string: label);
annotation vis_line(array[int] of var int: x);
annotation vis_line(array[int] of var float: x);
annotation vis_line(array[int] of var int: x, array[int] of string: series_labels);
annotation vis_line(array[int] of var float: x, array[int] of string: series_labels);
annotation vis_line(array[int] of var int: x, array[int] of var int: y, string: x_label, string: y_label);
annotation vis_line(array[int] of var float: x, array[int] of var float: y, string: x_label, string: y_label);

annotation vis_scatter(array[int] of var int: x, array[int] of var int: y, string: x_label, string: y_label);
annotation vis_scatter(
    array[int] of var float: x, array[int] of var float: y, string: x_label, string: y_label
);

annotation vis_scatter_cumulative(
    var int: x, var int: y, string: x_label, string: y_label, string: series_label
);
annotation vis_scatter_cumulative(
    var float: x, var float: y, string: x_label, string: y_label, string: series_label
);
annotation vis_scatter_cumulative(
    array[int] of var int: x, array[int] of var int: y, string: x_label, string: y_label
);
annotation vis_scatter_cumulative(
    array[int] of var float: x, array[int] of var float: y, string: x_label, string: y_label
);
annotation vis_scatter_cumulative(
    array[int] of var int: x, array[int] of var int: y, string: x_label, string: y_label,
    array[int] of string: series_labels
);
annotation vis_scatter_cumulative(
    array[int] of var float: x, array[int] of var float: y, string: x_label, string: y_label,
    array[int] of string: series_labels
);

annotation vis_bar(array[int] of var int: x);
annotation vis_bar(array[int] of var float: x);
annotation vis_bar(array[int] of var int: x, array[int] of string: data_labels);
annotation vis_bar(array[int] of var float: x, array[int] of string: data_labels);
annotation vis_bar(array[int, int] of var int: x);
annotation vis_bar(array[int, int] of var float: x);
annotation vis_bar(
    array[int, int] of var int: x, array[int] of string: series_labels, array[int] of string: data_labels
);
annotation vis_bar(
    array[int, int] of var float: x, array[int] of string: series_labels,
    array[int] of string: data_labels
);

annotation vis_column(array[int] of var int: x);
annotation vis_column(array[int] of var float: x);
annotation vis_column(array[int] of var int: x, array[int] of string: data_labels);
annotation vis_column(array[int] of var float: x, array[int] of string: data_labels);
annotation vis_column(array[int, int] of var int: x);
annotation vis_column(array[int, int] of var float: x);
annotation vis_column(
    array[int, int] of var int: x, array[int] of string: series_labels, array[int] of string: data_labels
);
annotation vis_column(
    array[int, int] of var float: x, array[int] of string: series_labels,
    array[int] of string: data_labels
);

annotation vis_gantt(array[int] of var int: start, array[int] of var int: dur);
annotation vis_gantt(array[int] of var int: start, array[int] of var int: dur, array[int] of string: labels);
annotation vis_gantt(
    array[int] of var int: start, array[int] of var int: dur, array[int] of string: labels,
    array[int] of string: colors
);

annotation vis_graph(
    array[int] of int: from, array[int] of int: to, array[int] of string: edge_labels,
    array[int] of var bool: ns, array[int] of var bool: es
);
annotation vis_graph(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns, array[int] of var bool: es
);
annotation vis_graph(
    array[int] of string: node_labels, array[int] of int: from, array[int] of int: to,
    array[int] of string: edge_labels, array[int] of var bool: ns, array[int] of var bool: es
);

annotation vis_graph_highlight(
    array[int] of int: from, array[int] of int: to, array[int] of string: edge_labels,
    array[int] of var bool: ns, array[int] of var bool: es
);
annotation vis_graph_highlight(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns, array[int] of var bool: es
);
annotation vis_graph_highlight(
    array[int] of string: node_labels, array[int] of int: from, array[int] of int: to,
    array[int] of string: edge_labels, array[int] of var bool: ns, array[int] of var bool: es
);

annotation vis_digraph(
    array[int] of int: from, array[int] of int: to, array[int] of string: edge_labels,
    array[int] of var bool: ns, array[int] of var bool: es
);
annotation vis_digraph(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns, array[int] of var bool: es
);
annotation vis_digraph(
    array[int] of string: node_labels, array[int] of int: from, array[int] of int: to,
    array[int] of string: edge_labels, array[int] of var bool: ns, array[int] of var bool: es
);

annotation vis_digraph_highlight(
    array[int] of int: from, array[int] of int: to, array[int] of string: edge_labels,
    array[int] of var bool: ns, array[int] of var bool: es
);
annotation vis_digraph_highlight(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns, array[int] of var bool: es
);
annotation vis_digraph_highlight(
    array[int] of string: node_labels, array[int] of int: from, array[int] of int: to,
    array[int] of string: edge_labels, array[int] of var bool: ns, array[int] of var bool: es
);

annotation vis_geost_2d(
    array[int] of int: rect_x, array[int] of int: rect_y, array[int] of int: rect_dx,
    array[int] of int: rect_dy, array[int] of set of int: shape, array[int] of var int: x,
    array[int] of var int: y, array[int] of var int: kind
);
annotation vis_geost_2d(
    array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: x, array[int] of var int: kind
);
annotation vis_geost_2d(
    array[int] of tuple(int, int): rect_size, array[int] of tuple(int, int): rect_offset,
    array[int] of set of int: shape, array[int] of tuple(var int, var int): x, array[int] of var int: kind
);
