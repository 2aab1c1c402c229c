include "all_different_except.mzn";
