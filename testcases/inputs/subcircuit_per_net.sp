* A cell as Calibre writes it: a subcircuit for each net's wire, and coupling in the cell itself.
.subckt PM_INV%A vss 2 6 10
c1 14 vss 1f $X=0.1 $Y=0.2
c2 2 vss 2f $X=0.1 $Y=0.4
r3 10 14 50 $w=8e-08 $l=2e-08 $layer=M1 $thickness=1e-09
+ $X=0.09 $Y=0.2 $X2=0.1 $Y2=0.2
r4 14 2 100
r5 14 6 200
.ends

.subckt PM_INV%Y vss 1 3
c1 3 vss 4f
r2 1 3 25
.ends

.subckt INV VSS VDD A Y
MN N_Y_d N_A_MN_g VSS VSS nmos L=5e-08
+ W=1e-07
MP N_Y_d N_A_MP_g VDD VDD pmos L=5e-08 W=2e-07
x_PM_INV%A VSS N_A_MN_g N_A_MP_g A PM_INV%A
x_PM_INV%Y VSS N_Y_d Y PM_INV%Y
cc_1 N_A_MP_g Y 3f
.ends
