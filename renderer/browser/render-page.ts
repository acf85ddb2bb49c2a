import { clearTimeout, setTimeout } from 'node:timers';
import type { Page } from 'puppeteer-core';
import { Spares } from '../common/spares';
import { Failure, messageOf } from '../formats/failure';
import { type DriverKind, kindOfDriver } from '../gpu/device/driver-kind';
import { packedSize, unpackRows } from '../page/packed-rows';
import { type DrawRequest, type LoadRequest, pack, type PageTimes, plainJsonOf } from '../page/protocol';
import { Channel } from './channel';
import { launch, type Launched, START_SECONDS } from './launch';
import type { Route } from './routes';
import { Spool } from './spool';

/** What draws the pictures. */
export interface Environment {
  /** Such as `HeadlessChrome/143.0.7499.0`. */
  browser: string;
  /** The GL driver that the page really got, which is not always the one asked for. */
  driver: string;
  kind: DriverKind;
}

export interface PageSettings {
  noSandbox: boolean;
  /** Seconds without any answer, after which the page counts as hung. */
  timeout: number;
}

/** One browser with our page in it. After any fault it is dead, and every call fails. */
export class RenderPage {
  environment!: Environment;
  private page!: Page;
  private spool?: Spool;
  private readonly waiting = new Set<(fault: Error) => void>();
  private readonly rooms = new Spares();
  private fault?: Error;
  private watchdog?: NodeJS.Timeout;
  private stopped?: Promise<void>;

  private constructor(
    readonly route: Route,
    readonly launched: Launched,
    private readonly channel: Channel,
    private readonly settings: PageSettings,
  ) {}

  static async open(route: Route, settings: PageSettings): Promise<RenderPage> {
    const channel = await Channel.open();
    let opened: RenderPage | undefined;
    try {
      const page = (opened = new RenderPage(route, await launch(route, settings.noSandbox), channel, settings));
      await page.guard(() => page.start(), Math.max(settings.timeout, START_SECONDS));
      return page;
    } catch (error) {
      channel.close();
      await opened?.close();
      throw opened
        ? new Failure(`${opened.launched.command.executable} gave no usable WebGL (${messageOf(error).split('\n')[0]})`)
        : error;
    }
  }

  get isDead(): boolean {
    return this.fault !== undefined;
  }

  async load(request: LoadRequest): Promise<void> {
    await this.guard(() =>
      this.channel.exchange(pack(request), new Uint8Array(), (url) =>
        this.page.evaluate((from) => vuePage.load(from), url),
      ),
    );
  }

  unload(id: number): Promise<void> {
    return this.guard(() => this.page.evaluate((stage) => vuePage.unload(stage), id));
  }

  /** Fills the request's region of a picture that is `width` wide. */
  draw(request: DrawRequest, picture: Uint8Array, width: number): Promise<PageTimes> {
    return this.guard(async () => {
      const { region } = request;
      const room = this.rooms.take(packedSize(region.width, region.height));
      const slot = this.spool?.reserve();
      const sent = { ...request, spoolAt: slot?.at };
      const json = plainJsonOf(sent);
      const [{ times, spooled }, posted] = await this.channel.exchange(json ? [] : pack(sent), room, (url) =>
        this.page.evaluate((...args) => vuePage.draw(...args), url, json),
      );
      unpackRows(slot && spooled ? await slot.read(room.subarray(0, spooled)) : posted, region, picture, width);
      slot?.release();
      this.rooms.give(room);
      return times;
    });
  }

  close(): Promise<void> {
    this.die(new Error('the browser was closed'));
    this.channel.close();
    return (this.stopped ??= this.stop());
  }

  private async stop(): Promise<void> {
    // Windows does not remove a profile while a file of it is open.
    await this.spool?.close();
    await this.launched.stop();
  }

  private async start(): Promise<void> {
    const { browser, profile } = this.launched;
    browser.on('disconnected', () => this.die(new Error('the browser stopped')));
    const [page] = await browser.pages();
    this.page = page;
    page.on('error', () => this.die(new Error('the page crashed')));
    page.on('pageerror', (error) => this.die(new Error(messageOf(error))));
    await page.goto(this.channel.pageUrl, { timeout: 0 });
    const [driver, version] = await Promise.all([page.evaluate(() => vuePage.driver()), browser.version()]);
    // Setting up storage waits for the disk, so no frame waits for it.
    void Spool.find(profile, (mark) => page.evaluate((text) => vuePage.markSpool(text), mark))
      .then((spool) => {
        if (this.isDead) return spool?.close();
        this.spool = spool;
      })
      .catch(() => undefined);
    this.environment = { browser: version, driver, kind: kindOfDriver(driver) };
  }

  /** Runs `work`, and fails it as soon as the page dies. Any call's answer shows that the page is not hung. */
  private guard<T>(work: () => Promise<T>, seconds = this.settings.timeout): Promise<T> {
    const rearm = (): void => {
      clearTimeout(this.watchdog);
      if (this.waiting.size > 0)
        this.watchdog = setTimeout(
          () => this.die(new Error(`the browser gave no answer in ${seconds} s`)),
          1000 * seconds,
        );
    };
    return new Promise((resolve, reject) => {
      if (this.fault) return reject(this.fault);
      this.waiting.add(reject);
      if (this.waiting.size === 1) rearm();
      work().then(
        (result) => {
          this.waiting.delete(reject);
          rearm();
          resolve(result);
        },
        (error: unknown) => this.die(new Error(messageOf(error))),
      );
    });
  }

  private die(fault: Error): void {
    this.fault ??= fault;
    clearTimeout(this.watchdog);
    for (const reject of this.waiting) reject(this.fault);
    this.waiting.clear();
  }
}
