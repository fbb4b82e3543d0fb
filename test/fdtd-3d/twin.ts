// The plain f64 twin of the two steppers, written from steppers/program.ts alone.
const G = 2;

export function twinOf(program) {
  const { axes, planeSize, parities, pool, rows, order, groups, couplings, signals, channels, watched } = program;
  const counts = axes.map(({ count }) => count);
  const sheet = counts[0] * counts[1];
  const strides = [1, counts[0], planeSize];
  const fields = new Float64Array(planeSize * counts[2]);
  const memories = [0, 1, 2].map(() => new Float64Array(fields.length));
  const sums = Array.from({ length: program.tones }, () => new Float64Array(2 * watched.length));
  const weights = order === 4 ? [1, -27, 27, -1] : [-1, 1];
  let step = 0;

  function slope(kind, at, index, axis) {
    const { count, table } = axes[axis];
    let sum = 0;
    for (let n = 0; n < order; n++) {
      const wanted = index + n + kind - order / 2;
      const isImage = parities[axis] && wanted < G;
      const stored = isImage ? 2 * G - wanted - (1 - kind) : wanted;
      sum +=
        weights[n] * (isImage ? (2 * kind - 1) * parities[axis] : 1) * fields[at + (stored - index) * strides[axis]];
    }
    const entry = 3 * kind * count + index;
    sum *= table[entry];
    memories[axis][at] = table[entry + count] * memories[axis][at] + table[entry + 2 * count] * sum;
    return sum + memories[axis][at];
  }

  function halfStep(kind) {
    const index = [0, 0, 0];
    for (index[2] = G; index[2] < counts[2] - G; index[2]++) {
      for (index[1] = G; index[1] < counts[1] - G; index[1]++) {
        for (index[0] = G; index[0] < counts[0] - G; index[0]++) {
          const cell = index[0] + index[1] * strides[1] + index[2] * planeSize;
          const slots = 9 * (index[2] * counts[1] + index[1]);
          for (let c = 0; c < 3; c++) {
            const u = (c + 1) % 3;
            const v = (c + 2) % 3;
            const other = cell + 3 * (1 - kind) * sheet;
            const curl = slope(kind, other + v * sheet, index[u], u) - slope(kind, other + u * sheet, index[v], v);
            const at = cell + (3 * kind + c) * sheet;
            if (!kind) fields[at] *= pool[rows[slots + 6 + c] + index[0]];
            fields[at] += pool[rows[slots + 3 * kind + c] + index[0]] * curl;
          }
        }
      }
    }
    for (const { target, terms } of program.links[kind])
      fields[target] += terms.reduce((sum, [source, weight]) => sum + weight * fields[source], 0);
    const { nodes, delays, amplitudes } = program.sources[kind];
    for (let i = 0; i < nodes.length && step < program.quietFrom; i++)
      for (let channel = 0; channel < channels; channel++)
        fields[nodes[i]] +=
          amplitudes[i * channels + channel] * (signals[(step - delays[i]) * channels + channel] ?? 0);
  }

  function eachVertex(visit) {
    groups.forEach((first, group) => {
      for (let lane = 0; lane < 4; lane++) visit(first + lane, 36 * group + lane);
    });
  }
  const addCrossTerms = (sign) =>
    eachVertex((at) => {
      for (let c = 0; c < 3; c++)
        fields[at + c * sheet] += sign * (fields[at + (6 + c) * sheet] + fields[at + (6 + c) * sheet + strides[c]]);
    });
  const findCrossTerms = () =>
    eachVertex((at, first) => {
      const factor = (place) => couplings[first + 4 * place];
      const flux = (c) =>
        factor(2 * c) * fields[at + c * sheet - strides[c]] + factor(2 * c + 1) * fields[at + c * sheet];
      for (let c = 0; c < 3; c++)
        fields[at + (6 + c) * sheet] =
          factor(6 + ((c + 2) % 3)) * flux((c + 1) % 3) + factor(6 + ((c + 1) % 3)) * flux((c + 2) % 3);
    });

  return {
    sums,
    sample(tones) {
      for (const end = step + program.stepsPerSample; step < end; step++) {
        halfStep(1);
        addCrossTerms(-1);
        halfStep(0);
        findCrossTerms();
        addCrossTerms(1);
      }
      sums.forEach((sum, tone) =>
        sum.forEach((_, at) => (sum[at] += tones[2 * tone + (at % 2)] * fields[watched[at >> 1]])),
      );
      return Float64Array.from(program.sentinels, (node) => fields[node]);
    },
  };
}
