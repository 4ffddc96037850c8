g3 1 1 0	# problem unknown
 7 5 1 1 1 	# vars, constraints, objectives, ranges, eqns
 3 1 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 4 5 2 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 1 1 1 1 1 	# discrete variables: binary, integer, nonlinear (b,c,o)
 8 6 	# nonzeros in Jacobian, obj. gradient
 5 1	# max name lengths: constraints, variables
 1 0 0 0 0	# common exprs: b,c,o,c1,o1
V7 0 0	#e
o0	#+
o5	#^
v0	#x
n2
o5	#^
v1	#n
n2
C0	#disc
v7	#e
C1	#tie
o44	#exp
v2	#y
C2	#cc
o5	#^
v3	#c
n2
C3	#band
n0
C4	#const
n0
O0 1	#f
o54	# sumlist
3	# (n)
o2	#*
v0	#x
v1	#n
o16	#-
o5	#^
o0	#+
v4	#j
n-1.3
n2
o2	#*
n-0.1
v7	#e
x0	# initial guess
r	#5 ranges (rhs's)
1 30	#disc
4 1	#tie
1 7	#cc
0 1 6.5	#band
1 1	#const
b	#7 bounds (on variables)
0 0 9	#x
0 0 9	#n
0 -5 5	#y
0 0 4	#c
0 -4 4	#j
0 0 1	#b
0 -3 7	#k
k6	#intermediate Jacobian column lengths
2
4
5
6
6
7
J0 3	#disc
0 0
1 0
5 -10
J1 2	#tie
0 -1
2 0
J2 1	#cc
3 0
J3 2	#band
1 1
6 1
G0 6	#f
0 0
1 0
3 1
4 0
5 -2
6 0.5
