\\ lseries-lpoly version 1
\\ L_p(T) = 1 + a1 T + a2 T^2 + ... + p^g T^2g, so a1 = #C(F_p) - p - 1 is minus the trace a_p
lpoly(r) = my(g = #r - 1, a = concat(1, r[^1])); Polrev(concat(a, vector(g, i, r[1]^i * a[g+1-i])), 'T);
\\ y^2 = x^5 - x + 1
\\ genus 2, rows [p, a1, a2] for 2 <= p <= 100
curve = [Polrev([1,-1,0,0,0,1]), Polrev([0])];
lpolys = List();
listput(~lpolys,[3,3,7]);
listput(~lpolys,[5,5,15]);
listput(~lpolys,[7,-1,0]);
listput(~lpolys,[11,7,31]);
listput(~lpolys,[13,1,9]);
listput(~lpolys,[17,3,16]);
listput(~lpolys,[23,2,2]);
listput(~lpolys,[29,8,44]);
listput(~lpolys,[31,0,28]);
listput(~lpolys,[37,-1,40]);
listput(~lpolys,[41,7,72]);
listput(~lpolys,[43,5,18]);
listput(~lpolys,[47,-1,-50]);
listput(~lpolys,[53,-7,72]);
listput(~lpolys,[59,9,88]);
listput(~lpolys,[61,-6,52]);
listput(~lpolys,[67,2,-54]);
listput(~lpolys,[71,8,110]);
listput(~lpolys,[73,-1,-36]);
listput(~lpolys,[79,-7,75]);
listput(~lpolys,[83,-1,-8]);
listput(~lpolys,[89,15,187]);
listput(~lpolys,[97,8,86]);
bad_primes = [2,19];
