include "experimental.mzn";
include "experimental/assume.mzn";
