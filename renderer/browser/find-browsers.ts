import { accessSync, constants, readdirSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { Failure } from '../formats/failure';
import { whyNoEmbedded } from './embedded';

export interface FoundBrowser {
  origin: '--browser' | 'PUPPETEER_EXECUTABLE_PATH' | "Puppeteer's download" | 'installed' | 'embedded';
  /** Absent for the embedded one, which is unpacked only if it is used. */
  executable?: string;
}

/** Headless shells first: a full browser takes four times as long to start. */
const COMMANDS = [
  'chrome-headless-shell',
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome-stable',
  'google-chrome',
];

/** The browsers to try, best first. One that the user names is the only one. */
export function findBrowsers(named: string | undefined): FoundBrowser[] {
  const chosen = named ?? process.env.PUPPETEER_EXECUTABLE_PATH;
  if (chosen) {
    const origin = named ? '--browser' : 'PUPPETEER_EXECUTABLE_PATH';
    const executable = isProgram(chosen) ? chosen : onPath(chosen).at(0);
    if (!executable)
      throw new Failure(`${origin} names ${chosen}, which is not a program; give the path of Chrome or Chromium`);
    return [{ origin, executable }];
  }
  const installed = [...COMMANDS.flatMap(onPath), ...usualPlaces().filter(isProgram)];
  const distinct = new Map(installed.map((executable) => [realpathSync(executable), executable]));
  return [
    ...downloads()
      .slice(0, 1)
      .map((executable): FoundBrowser => ({ origin: "Puppeteer's download", executable })),
    ...[...distinct.values()].map((executable): FoundBrowser => ({ origin: 'installed', executable })),
    ...(whyNoEmbedded() ? [] : [{ origin: 'embedded' } as const]),
  ];
}

/** Newest first. */
function downloads(): string[] {
  const folder = join(
    process.env.PUPPETEER_CACHE_DIR || join(homedir(), '.cache', 'puppeteer'),
    'chrome-headless-shell',
  );
  return entries(folder)
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .flatMap(entries)
    .map((build) => join(build, withSuffix('chrome-headless-shell')))
    .filter(isProgram);
}

function usualPlaces(): string[] {
  if (process.platform === 'darwin')
    return ['Google Chrome', 'Chromium'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  const roots = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA];
  return roots.flatMap((root) =>
    root
      ? [join(root, 'Google/Chrome/Application/chrome.exe'), join(root, 'Microsoft/Edge/Application/msedge.exe')]
      : [],
  );
}

function onPath(command: string): string[] {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, withSuffix(command)))
    .filter(isProgram);
}

function withSuffix(command: string): string {
  return process.platform === 'win32' ? `${command}.exe` : command;
}

function entries(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
