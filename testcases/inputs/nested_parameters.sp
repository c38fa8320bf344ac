a wire of two halves, with its own source
.param sheet=50 squares = 2 * half_squares  half_squares=2
.subckt section a b params: r=1 c=1f
R1 a b {r}
C1 b gnd 'c'
.ends
.subckt wire a b scale=1
X1 a m section r={sheet*squares} c='2f*scale'
X2 m b section r=sheet c={sqrt(9)*1f} m=2
.ends
Vin in 0 pulse(0 1 0 10p 10p 1n 2n)
Vsense in near 0
Xw near out wire scale=2
.control
shell false
.endc
.end
