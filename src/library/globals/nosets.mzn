% A library includes this for a solver that has no set variables. The step set-refinement then removes them.
