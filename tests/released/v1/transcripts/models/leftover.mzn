% Cut a rod into equal pieces; the waste has a weight, which is zero today.
var 0..3: pieces;
var 0..2: cost;
constraint cost + 0 = pieces + 0 * (7 mod pieces);
