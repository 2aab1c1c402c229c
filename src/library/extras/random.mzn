% Random numbers, drawn while compiling. `fs_random` is above 0 and below 1.

function float: fs_random();

function float: uniform(float: lowerbound, float: upperbound) =
  assert(lowerbound <= upperbound, "uniform: the range is empty", lowerbound + (upperbound - lowerbound) * fs_random());
function int: uniform(int: lowerbound, int: upperbound) =
  assert(lowerbound <= upperbound, "uniform: the range is empty",
    min(upperbound, lowerbound + floor((upperbound - lowerbound + 1) * fs_random())));
function $$E: uniform(set of $$E: S) = set2array(S)[uniform(1, card(S))];
test bernoulli(float: p) = fs_random() < p;
function int: binomial(int: t, float: p) = count(_ in 1..t)(bernoulli(p));
function int: discrete_distribution(array[int] of int: weights) =
  let { int: drawn = uniform(1, sum(weights)); array[int] of int: w = array1d(weights) } in
  count(i in index_set(w))(sum(w[1..i]) < drawn);

function float: exponential(float: lambda) = -ln(fs_random()) / lambda;
function float: weibull(float: shape, float: scale) = scale * pow(exponential(1.0), 1.0 / shape);
function float: cauchy(float: mean, float: scale) = mean + scale * tan(acos(-1.0) * (fs_random() - 0.5));

% By the transform of Box and Muller.
function float: normal(float: mean, float: std) =
  mean + std * sqrt(exponential(0.5)) * cos(2.0 * acos(-1.0) * fs_random());
function float: lognormal(float: mean, float: std) = exp(normal(mean, std));

% By the rejection method of Marsaglia and Tsang, which needs a shape of 1 or more.
function float: gamma(float: alpha, float: beta) =
  if alpha < 1.0 then gamma(alpha + 1.0, beta) * pow(fs_random(), 1.0 / alpha) else
    let { float: d = alpha - 1.0 / 3.0; float: z = normal(0.0, 1.0); float: v = pow(1.0 + z / sqrt(9.0 * d), 3.0) } in
    if v > 0.0 /\ ln(fs_random()) < z * z / 2.0 + d - d * v + d * ln(v) then beta * d * v else gamma(alpha, beta) endif
  endif;
function float: chisquared(float: n) = gamma(n / 2.0, 2.0);
function float: fdistribution(float: d1, float: d2) = (chisquared(d1) / d1) / (chisquared(d2) / d2);
function float: tdistribution(float: n) = normal(0.0, 1.0) / sqrt(chisquared(n) / n);

% The events of a process with rate 1 in a time of `mean`. A long time is halved, to keep the recursion shallow.
function int: poisson(float: mean) =
  if mean > 64.0 then poisson(mean / 2.0) + poisson(mean / 2.0) else
    let { float: left = mean - exponential(1.0) } in if left < 0.0 then 0 else 1 + poisson(left) endif
  endif;
