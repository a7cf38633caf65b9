% Makes the Octave samples of other layouts. Those of a transfer function hold 4 (s + 1) / ((s + 2)^2 + 1).
pkg load control
G = zpk(-1, [-2 + 1i, -2 - 1i], 4, 'inname', {'force'});
save -v7 octave-tf.mat G
G = [G, tf(3, [1 1]); tf(0), tf([2 0], [1 5])];
G.inname = {'force', 'torque'};
save -text octave-tf.txt G
G = tf(3);
save -v7 octave-gain.mat G
plants = {ss(-1, 1, 1), ss(-2, 1, 1)};
save -v7 octave-cell-of-ss.mat plants
z = -1; p = [-2 + 1i; -2 - 1i]; k = 4;
save -text octave-zpk.txt z p k
save -v4 octave-zpk-v4.mat z p k
A = sparse([0.5 0.25; 0 -0.125]); B = [1; 2]; C = eye(2); Ts = 0.5; OutputName = ['y '; 'yy']; z = sparse(1i);
save -v4 octave-v4.mat A B C Ts OutputName z
mkdir mat-folder
save -v7 mat-folder/A.mat A
save -text mat-folder/B.mat B
save -ascii mat-folder/C.mat C
step = Ts;
save -v4 mat-folder/Ts.mat step
