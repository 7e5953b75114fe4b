// Firefox as users run it. Under WebDriver BiDi a worker that starts workers hangs in about one load in ten, so nothing
// is attached: a page of our own holds the app in a frame, and runs the functions that it is sent.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import sirv from 'sirv';
import { findProgram } from '../../../scripts/programs.js';
import { startService } from '../../support/loopback';

const [FIREFOX, XVFB] = [findProgram('firefox-esr', 'firefox'), findProgram('Xvfb')];
export const hasFirefox = Boolean(FIREFOX && XVFB);

const DRIVER = `<!doctype html><iframe style="position:fixed;inset:0;width:100%;height:100%;border:0"></iframe>
<script type="module">
  for (let answer = {}; ; ) {
    const code = await (await fetch('next', { method: 'POST', body: JSON.stringify(answer) })).text();
    answer = await (async () => frames[0].eval(code))().then((value) => ({ value }), (error) => ({ error: String(error) }));
  }
</script>`;

/** All that is not for loopback goes to the test's own server as a proxy, which refuses it. */
const preferences = (port) => ({
  'browser.aboutwelcome.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'termsofuse.bypassNotification': true,
  'intl.accept_languages': 'en-GB',
  'webgl.force-enabled': true,
  'network.dns.disabled': true,
  'network.proxy.type': 1,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': port,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': port,
});

/** The colour at a place on the screen, from Xvfb's frame buffer in the XWD format. */
function pixelIn(path, x, y) {
  const dump = readFileSync(path);
  const [headerBytes, rowBytes, colours] = [0, 48, 76].map((at) => dump.readUInt32BE(at));
  const at = headerBytes + 12 * colours + Math.round(y) * rowBytes + 4 * Math.round(x);
  return [...dump.subarray(at, at + 3)].reverse();
}

/** Runs `use` on the built app in the system's Firefox, which has WebGL only in a window. */
export async function withFirefox(use) {
  const folder = mkdtempSync(join(tmpdir(), 'understory-firefox-'));
  const [driver, site] = [new EventEmitter(), sirv('out')];
  const server = await startService(async (request, response) => {
    if (!request.url.startsWith('/')) response.writeHead(403).end();
    else if (request.url === '/driver') response.writeHead(200, { 'Content-Type': 'text/html' }).end(DRIVER);
    else if (request.url === '/next') driver.emit('ready', response, await json(request));
    else site(request, response);
  });
  const started = [];
  try {
    const settings = Object.entries(preferences(Number(new URL(server.root).port)));
    writeFileSync(
      join(folder, 'user.js'),
      settings.map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`).join('\n'),
    );
    const screen = spawn(XVFB, [
      '-displayfd',
      '1',
      '-screen',
      '0',
      '1200x800x24',
      '-nolisten',
      'tcp',
      '-fbdir',
      folder,
    ]);
    started.push(screen);
    const env = {
      ...process.env,
      HOME: folder,
      DISPLAY: `:${parseInt(String(await once(screen.stdout, 'data')))}`,
    };
    started.unshift(
      spawn(FIREFOX, ['--no-remote', '--profile', folder, `${server.root}/driver`], { env, stdio: 'ignore' }),
    );
    const ready = () => once(driver, 'ready', { signal: AbortSignal.timeout(90_000) });
    let [waiting] = await ready();
    await use({
      root: server.root,
      /** Calls a function in the app's window. */
      async evaluate(work, ...values) {
        waiting.end(`(${work})(...${JSON.stringify(values)})`);
        const [next, { value, error }] = await ready();
        waiting = next;
        if (error) throw new Error(error);
        return value;
      },
      pixel: (x, y) => pixelIn(join(folder, 'Xvfb_screen0'), x, y),
    });
  } finally {
    for (const child of started) if (child.kill()) await once(child, 'exit');
    await server.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
}
