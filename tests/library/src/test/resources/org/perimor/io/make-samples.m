% Makes the Octave samples in this folder. Each holds the model of Samples.periodic, or its first step.
pkg load control
A = {[0.5 0.25; 0 -0.125], sparse([0 0.75; 0.5 0])};
B = int8(cat(3, [1; 2], [3; 4]));
C = eye(2);
Ts = 0.5;
InputName = {'Böe'};
OutputName = ['y '; 'yy'];
% Bystanders of every kind that the readers must get past.
order = eye(2)(:, [2 1]); count = 1:3; mask = sparse([true false]); z = 1 + 2i; blank = ''; none = zeros(3, 0);
note = sprintf('two lines\n# name: A'); runs = struct('seed', {1, 2}); E1 = 7; global g; g = single(1);
save -v7 octave-v7.mat
save -v6 octave-v6.mat
k = 2; f = @(x) x + k;
save -text octave-text.mat

plant = ss(A{1}, [1; 2], full(C), 0, Ts, 'inname', InputName);
save -v7 octave-ss.mat plant
save -text octave-ss.txt plant
