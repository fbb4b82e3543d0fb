// A Huygens source, written out in each format from that format's own definitions.

const range = (from, to, step) => Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);
const [sin, cos] = [Math.sin, Math.cos].map((f) => (degrees) => f((degrees * Math.PI) / 180));
const level = (theta) => (Math.sqrt(3) * (1 + cos(theta))) / 2;

/** `hand` is 1 for right-hand circular and −1 for left. `ahead` moves the source along z, in wavelengths. */
export function cutFile({ basis = 3, phis = [0, 90], from = 0, to = 180, hand = 0, ahead = 0 }) {
  const row = (theta, phi) => {
    const size = level(theta) / (hand ? Math.SQRT2 : 1);
    const y = -hand * size;
    const parts = {
      1: [size * cos(phi), y * sin(phi), -size * sin(phi), y * cos(phi)],
      2: [(size - y) / Math.SQRT2, 0, (size + y) / Math.SQRT2, 0],
    }[basis] ?? [size * cos(360 * ahead * cos(theta)), size * sin(360 * ahead * cos(theta)), 0, y];
    return parts.map((part) => part.toExponential(8).toUpperCase()).join('  ');
  };
  const thetas = range(from, to, 2);
  return phis
    .map((phi) =>
      [' ', `${from} 2.0 ${thetas.length} ${phi} ${basis} 1 2`, ...thetas.map((theta) => row(theta, phi)), ''].join(
        '\n',
      ),
    )
    .join('');
}

export const fekoFile = () =>
  [
    '##File Type: Far field\n** A remark\n\n#Frequency: 1.0E+10\n#No. of Theta Samples: 19\n#No. of Phi Samples: 5\n#No. of Header Lines: 1',
    '#  "Theta" "Phi" "Re(Etheta)" "Im(Etheta)" "Re(Ephi)" "Im(Ephi)" "Gain(Theta)""Gain(Phi)""Gain(Total)"',
    ...range(0, 360, 90).flatMap((phi) =>
      range(0, 180, 10).map((theta) =>
        [
          theta,
          phi,
          5 * level(theta) * cos(phi),
          0,
          -5 * level(theta) * sin(phi),
          0,
          0,
          0,
          20 * Math.log10(level(theta) + 1e-9),
        ].join('  '),
      ),
    ),
  ].join('\n');

export function cstText(first, second) {
  const ludwig2 = first === 'Azimu';
  const row = (a, b) => {
    // In Ludwig 2 the Huygens field is (cos El + cos Az, −sin El·sin Az)/2.
    const parts = ludwig2
      ? [cos(a) + cos(b), -sin(a) * sin(b)].map((part) => (part * Math.sqrt(3)) / 2)
      : first === 'Horiz'
        ? [level(a), 0]
        : [level(a) / Math.SQRT2, level(a) / Math.SQRT2];
    return [
      a,
      b,
      0,
      ...parts.flatMap((part) => [20 * Math.log10(Math.abs(part) + 1e-12), part < 0 ? 180 : 0]),
      40,
    ].join('   ');
  };
  return [
    `${ludwig2 ? 'Elev. [deg.]  Azim. [deg.]' : 'Theta [deg.]  Phi   [deg.]'}  Abs(Dir.)[dBi   ]  Abs(${first})[dBi   ]  Phase(${first})[deg.]  Abs(${second})[dBi   ]  Phase(${second})[deg.]  Ax.Ratio[dB    ]`,
    '-'.repeat(60),
    ...range(0, 350, 10).flatMap((b) => (ludwig2 ? range(-90, 90, 10) : range(0, 180, 10)).map((a) => row(a, b))),
  ].join('\n');
}

export const planesCsv = () =>
  [
    'theta (deg),E (dB),H (dB)',
    ...range(0, 175, 5).map((theta) => [theta, ...[0, 0].map(() => (20 * Math.log10(level(theta))).toFixed(4))].join()),
  ].join('\n');
