include "all_different.mzn";
