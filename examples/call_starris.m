% Calls starris from Octave or MATLAB: solves a channel made here, and checks one user's gain.
% Needs the starris command on the PATH.

users = 4;
subchannels = users / 2;
elements = 16;

% The cascaded channel q, indexed (sub-channel, user, element). A user sees v' * q.
rng(1);
q = 1e-5 * complex(randn(subchannels, users, elements), randn(subchannels, users, elements));

problem.sides = {'T', 'T', 'R', 'R'};
problem.noiseW = 1e-11;
problem.powerW = 1.5;
problem.minRate = 0.1;
problem.cascaded = struct('re', real(q), 'im', imag(q));

caseFile = [tempname() '.json'];
file = fopen(caseFile, 'w');
fwrite(file, jsonencode(problem));
fclose(file);
[status, output] = system(['starris solve "' caseFile '" --scheme noma --json']);
delete(caseFile);
assert(status == 0, output);

solution = jsondecode(output);
assert(strcmp(solution.status, 'ok'), 'This channel is infeasible.');
fprintf('sum-rate: %.4f bit/s/Hz\n', solution.sumRate);

% The strong user of the first sub-channel. Indices in a solution start at 0.
user = solution.pairs(1, 1) + 1;
if strcmp(problem.sides{user}, 'T'), side = solution.vt; else, side = solution.vr; end
gain = abs(complex(side.re, side.im)' * squeeze(q(1, user, :)))^2 / problem.noiseW;
fprintf('its strong user: %.6f reported, %.6f recomputed\n', solution.rates(1, 1), log2(1 + solution.powerW(1, 1) * gain));
