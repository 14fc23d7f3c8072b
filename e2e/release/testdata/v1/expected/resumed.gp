\\ lseries-lpoly version 1
\\ L_p(T) = 1 + a1 T + a2 T^2 + ... + p^g T^2g, so a1 = #C(F_p) - p - 1 is minus the trace a_p
lpoly(r) = my(g = #r - 1, a = concat(1, r[^1])); Polrev(concat(a, vector(g, i, r[1]^i * a[g+1-i])), 'T);
\\ y^2 = x^5 - x + 1
\\ genus 2, rows [p, a1, a2] for 16777216 <= p <= 16777616
curve = [Polrev([1,-1,0,0,0,1]), Polrev([0])];
lpolys = List();
listput(~lpolys,[16777259,-222,12167418]);
listput(~lpolys,[16777289,5423,15688072]);
listput(~lpolys,[16777291,927,-9960120]);
listput(~lpolys,[16777331,451,23516789]);
listput(~lpolys,[16777333,-857,24347902]);
listput(~lpolys,[16777337,-2110,10204562]);
listput(~lpolys,[16777381,3514,10890498]);
listput(~lpolys,[16777421,-2470,22368474]);
listput(~lpolys,[16777441,-4552,23698830]);
listput(~lpolys,[16777447,-553,18734678]);
listput(~lpolys,[16777469,-95,6718068]);
listput(~lpolys,[16777499,4398,12797150]);
listput(~lpolys,[16777507,6543,40918615]);
listput(~lpolys,[16777531,-4892,29805870]);
listput(~lpolys,[16777571,1126,21560374]);
listput(~lpolys,[16777577,-6468,32748502]);
listput(~lpolys,[16777597,7987,35690574]);
listput(~lpolys,[16777601,3229,14379128]);
bad_primes = [];
