\\ lseries-lpoly version 1
\\ L_p(T) = 1 + a1 T + a2 T^2 + ... + p^g T^2g, so a1 = #C(F_p) - p - 1 is minus the trace a_p
\\ y^2 = x^7 - x + 1
\\ genus 3, rows [p, a1] for 2 <= p <= 60
curve = [Polrev([1,-1,0,0,0,0,0,1]), Polrev([0])];
lpolys = List();
listput(~lpolys,[3,3]);
listput(~lpolys,[5,2]);
listput(~lpolys,[7,7]);
listput(~lpolys,[11,-2]);
listput(~lpolys,[13,6]);
listput(~lpolys,[17,3]);
listput(~lpolys,[19,4]);
listput(~lpolys,[23,0]);
listput(~lpolys,[29,6]);
listput(~lpolys,[31,-2]);
listput(~lpolys,[37,6]);
listput(~lpolys,[41,3]);
listput(~lpolys,[43,9]);
listput(~lpolys,[47,11]);
listput(~lpolys,[53,7]);
listput(~lpolys,[59,8]);
bad_primes = [2];
