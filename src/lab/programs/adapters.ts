/** For each language, the adapter that speaks the protocol, so that a user writes one function of native arrays. */

export const PYTHON = String.raw`"""Runs the function solve(case, settings) of the file that it is given, for STAR-RIS Workbench. Needs NumPy."""
import json, os, runpy, sys, time, traceback, types

# Whatever the function or its libraries print goes to stderr, and only answers to the real stdout.
answers = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)
sys.stdout = sys.stderr

import numpy as np

COMPLEX = ("vt", "vr", "beams", "commonBeams", "commonBeamsReflect")


def native(request):
    case, shape = dict(request["case"]), request["shape"]
    for name, own in (("cascaded", shape), ("direct", shape[:3])):
        parts = case.get(name)
        case[name] = (np.array(parts["re"]) + 1j * np.array(parts["im"])).reshape(own) if parts else np.zeros(own, complex)
    case["sides"] = np.array(case["sides"])
    case["minRate"] = np.broadcast_to(case["minRate"], shape[1]).astype(float)
    case["weights"] = np.array(case.get("weights", [1.0] * shape[1]))
    case["groups"] = case.get("groups", case.get("pairs"))
    return types.SimpleNamespace(**{**case, "method": request["method"], "seed": request["seed"]})


def plain(value, part=lambda array: array):
    return [plain(entry, part) for entry in value] if isinstance(value, (list, tuple)) else part(np.asarray(value)).tolist()


def written(solution):
    if solution is None:
        return {"status": "infeasible"}
    if not isinstance(solution, dict):
        return failed(f'solve returned a {type(solution).__name__}. Return a dict, such as {{"vt": vt, "vr": vr}}')
    return {
        name: {"re": plain(value, np.real), "im": plain(value, np.imag)} if name in COMPLEX else plain(value)
        for name, value in solution.items()
    }


def failed(reason):
    return {"status": "failed", "reason": reason}


def line_of(fields):
    parts = []
    for name, value in fields.items():
        try:
            parts.append(f"{json.dumps(name)}:{json.dumps(value, allow_nan=False)}")
        except (TypeError, ValueError):
            return json.dumps(failed(f"{name} holds a NaN, an infinity or something else that is no real number"))
    return "{" + ",".join(parts) + "}"


sys.path.insert(0, os.path.dirname(os.path.abspath(sys.argv[1])))
solve = runpy.run_path(sys.argv[1])["solve"]
for line in sys.stdin:
    request = json.loads(line)
    try:
        case, started = native(request), time.perf_counter()
        solution = solve(case, request["settings"])
        answer = line_of({"seconds": time.perf_counter() - started, **written(solution)})
    except Exception:
        answer = line_of(failed(traceback.format_exc()))
    sys.stderr.flush()
    print(answer, file=answers, flush=True)
`

export const OCTAVE = String.raw`function starris_adapter(file)
  % Runs the function solution = name(problem, settings) of a file, for STAR-RIS Workbench. For Octave 7 or MATLAB R2016b, or later.
  [folder, name] = fileparts(file);
  if ~isempty(folder), addpath(folder); end
  while true
    try
      line = input('', 's');
    catch
      return
    end
    if isempty(line), return; end
    request = jsondecode(line);
    try
      problem = native(request);
      started = tic;
      % What the function prints must not reach stdout, which carries the answers.
      fprintf(2, '%s', evalc('solution = feval(name, problem, request.settings);'));
      answer = written(solution, toc(started));
    catch fault
      answer = jsonencode(struct('status', 'failed', 'reason', fault.message));
    end
    fprintf(1, '%s\n', answer);
    if exist('OCTAVE_VERSION', 'builtin'), fflush(stdout); end
  end
end

function problem = native(request)
  % "case" is a keyword, which jsondecode renames.
  problem = request.xCase;
  shape = request.shape(:).';
  problem.cascaded = reshape(complex(problem.cascaded.re, problem.cascaded.im), shape);
  if isfield(problem, 'direct')
    problem.direct = reshape(complex(problem.direct.re, problem.direct.im), shape(1:3));
  else
    problem.direct = zeros(shape(1:3));
  end
  problem.sides = [problem.sides{:}];
  problem.minRate = problem.minRate(:).' + zeros(1, shape(2));
  if ~isfield(problem, 'weights'), problem.weights = ones(1, shape(2)); end
  if isfield(problem, 'pairs'), problem.groups = problem.pairs; problem = rmfield(problem, 'pairs'); end
  problem.groups = shifted(problem.groups, 1);
  problem.method = request.method;
  problem.seed = request.seed;
end

function groups = shifted(groups, by)
  if iscell(groups), groups = cellfun(@(group) group + by, groups, 'UniformOutput', false); else, groups = groups + by; end
end

function text = written(solution, seconds)
  if isempty(solution), solution = struct('status', 'infeasible'); end
  if ~isstruct(solution), error('The function must return a struct, such as struct(''vt'', vt, ''vr'', vr).'); end
  text = '';
  if ~isfield(solution, 'seconds'), text = sprintf(',"seconds":%.9g', seconds); end
  for names = fieldnames(solution).'
    name = names{1};
    value = solution.(name);
    switch name
      case {'vt', 'vr'}, value = parted(value, 1);
      case {'commonBeams', 'commonBeamsReflect'}, value = parted(value, 2);
      case 'beams', value = parted(value, 3);
      case {'seconds', 'transmitShare'}, value = listed(value, 0, @real);
      case 'trace', value = listed(value, 1, @real);
      case {'groups', 'pairs'}, value = listed(shifted(value, -1), 2, @real);
      otherwise
        if ischar(value), value = jsonencode(value); else, value = listed(value, 2, @real); end
    end
    text = [text ',"' name '":' value];
  end
  text = ['{' text(2:end) '}'];
end

function text = parted(value, depth)
  text = ['{"re":' listed(value, depth, @real) ',"im":' listed(value, depth, @imag) '}'];
end

function text = listed(value, depth, part)
  % jsonencode would drop an axis of length 1, and some digits.
  if depth <= 1
    text = sprintf('%.17g,', part(value));
    text = text(1:end - 1);
  else
    if ~iscell(value)
      sizes = [size(value) 1];
      value = arrayfun(@(row) reshape(value(row, :), sizes(2:end)), 1:sizes(1), 'UniformOutput', false);
    end
    text = strjoin(cellfun(@(row) listed(row, depth - 1, part), value(:).', 'UniformOutput', false), ',');
  end
  if depth > 0, text = ['[' text ']']; end
end
`

export const JAVASCRIPT = String.raw`// Runs the function solve(problem, settings) that a module exports, for STAR-RIS Workbench.
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'

// Whatever the function prints goes to stderr, and only answers to the real stdout.
const answer = process.stdout.write.bind(process.stdout)
process.stdout.write = process.stderr.write.bind(process.stderr)
const { solve } = await import(pathToFileURL(process.argv[2]))

const COMPLEX = ['vt', 'vr', 'beams', 'commonBeams', 'commonBeamsReflect']
const joined = (re, im) => (Array.isArray(re) ? re.map((entry, at) => joined(entry, im[at])) : { re, im })
const part = (value, name) => (Array.isArray(value) ? value.map((entry) => part(entry, name)) : (value[name] ?? (name === 're' ? value : 0)))

function native({ case: given, shape: [, , antennas], method, seed }) {
  const byAntenna = ({ re, im }) => joined(re, im).map((users) => users.map((link) => (antennas > 1 ? link : [link])))
  const cascaded = byAntenna(given.cascaded)
  const direct = given.direct ? byAntenna(given.direct) : cascaded.map((users) => users.map((links) => links.map(() => ({ re: 0, im: 0 }))))
  const minRate = given.sides.map((_, user) => given.minRate[user] ?? given.minRate)
  return { weights: minRate.map(() => 1), groups: given.pairs, ...given, cascaded, direct, minRate, method, seed }
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line)
  let reply
  try {
    const [problem, started] = [native(request), performance.now()]
    const solution = (await solve(problem, request.settings)) ?? { status: 'infeasible' }
    reply = { seconds: (performance.now() - started) / 1000, ...solution }
    for (const name of COMPLEX) if (Array.isArray(reply[name])) reply[name] = { re: part(reply[name], 're'), im: part(reply[name], 'im') }
  } catch (error) {
    reply = { status: 'failed', reason: String(error?.stack ?? error) }
  }
  answer(JSON.stringify(reply) + '\n')
}
`
