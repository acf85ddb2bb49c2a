import { parseArgs } from 'node:util';
import { plantListed } from './listed-faults';
import { plantSample } from './sampled-faults';

// Shows what the tests catch: the listed faults of some scenes, or with --sample, faults that nobody chose.

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: 'string' },
    seed: { type: 'string', default: '1' },
    from: { type: 'string', default: '0' },
  },
});

if (values.sample) void plantSample(Number(values.sample), values.seed, Number(values.from));
else void plantListed(positionals).then((allCaught) => (process.exitCode = allCaught ? 0 : 1));
