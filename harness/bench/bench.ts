import { mkdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { hasRedis } from '../testing/redis-server';
import { againstPeers } from './against-peers';
import { exportsAgainstRelease } from './against-release';
import { inBlender } from './blender';
import { againstRelease, batchMemory } from './collection';
import { farm } from './farm';
import { goldenRuns } from './goldens';
import { growth } from './growth';
import { findNoOpDriver, hostShare } from './host-share';
import { inBetweens } from './in-betweens';
import { longJob } from './long-job';
import { COMMAND, measure, WORK } from './measure';
import { serverMemory } from './open-renderer';
import { buildPeer, type Driver } from './run-peer';
import { parsing, scaling } from './scaling';
import { motionBlur } from './shutter';
import { swarm } from './workloads';

const PARTS = [
  'peers',
  'given',
  'long',
  'host',
  'scaling',
  'growth',
  'stills',
  'memory',
  'parsing',
  'goldens',
  'farm',
  'in-betweens',
  'shutter',
  'blender',
  'server',
  'release',
];

interface Flags {
  only?: string[];
  rounds: number;
  collection?: string[];
  release?: string;
}

void new Command('npm run bench --')
  .argument('[script...]', 'more workloads, each with its scene beside it')
  .addOption(new Option('--only <part...>', '"given" is "peers" without the built-in workloads').choices(PARTS))
  .option('--rounds <count>', 'runs that each median is taken from', Number, 1)
  .option('--collection <folder...>', 'real scenes for the stills')
  .option('--release <folder>', 'a built checkout of an earlier release, for the stills and "release"')
  .action(async (given: string[], { only, rounds, collection, release }: Flags) => {
    rmSync(WORK, { recursive: true, force: true });
    mkdirSync(WORK, { recursive: true });
    buildPeer();
    const drivers = await findDrivers();
    console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}`);
    for (const { driver, browser } of drivers) console.log(`${driver} in ${browser}`);

    const wants = (part: string): boolean => only?.includes(part) ?? part !== 'given';
    const showcase = join(__dirname, '../../scenes/showcase/showcase.vue');
    if (wants('peers')) await againstPeers([...given, swarm(1000, 24), showcase], drivers, rounds);
    if (wants('given')) await againstPeers(given, drivers, rounds);
    if (wants('long')) await longJob(drivers, rounds);
    const [scripts, noOp] = [given.length > 0 ? given : [showcase], await findNoOpDriver()];
    if (wants('host')) await hostShare(scripts, noOp, rounds);
    if (wants('shutter')) await motionBlur(scripts, noOp ? [...drivers, noOp] : drivers, rounds);
    if (wants('scaling')) await scaling(drivers, rounds);
    if (wants('growth')) await growth(rounds);
    if (wants('stills') && collection && release) await againstRelease(collection, release, drivers, rounds);
    else if (wants('stills')) console.log('\nThe stills are not measured without --collection and --release.');
    if (wants('memory')) await batchMemory(drivers[drivers.length - 1]);
    if (wants('parsing')) await parsing(rounds);
    if (wants('in-betweens')) await inBetweens(scripts);
    if (wants('blender')) await inBlender(scripts);
    if (wants('server')) await serverMemory(drivers[drivers.length - 1]);
    if (wants('release') && release) await exportsAgainstRelease(scripts, release, drivers, rounds);
    if (wants('goldens')) await goldenRuns(rounds);
    if (wants('farm') && hasRedis()) await farm([given.at(0) ?? showcase], drivers, rounds);
    else if (wants('farm')) console.log('\nThe farm is not measured, as there is no redis-server.');
  })
  .parseAsync();

/** SwiftShader, and the best driver if that is another. */
async function findDrivers(): Promise<Driver[]> {
  const { lines } = await measure([COMMAND, 'doctor', '--json']);
  const { chosen, reference } = JSON.parse(lines[0].text) as Record<string, Driver>;
  const label = /llvmpipe|lavapipe/.exec(chosen.driver)?.[0] ?? chosen.kind;
  return [
    { ...reference, backend: 'reference', label: 'SwiftShader' },
    ...(chosen.kind === 'reference' ? [] : [{ ...chosen, backend: 'auto', label }]),
  ];
}
