include "output/array2d_bool.mzn";
include "output/gantt.mzn";
