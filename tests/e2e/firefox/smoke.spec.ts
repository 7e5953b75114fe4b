import { deflateSync } from 'node:zlib';
import { STRICT } from '../../../scripts/strict.js';
import { hasFirefox, withFirefox } from './driver';
import { expect, project, strength, test } from '../fixtures';

test.skip(!STRICT && !hasFirefox, 'Install firefox-esr and xvfb to run this.');

test('Firefox draws a map, imports trees, and has them after a reload', () =>
  withFirefox(async ({ root, evaluate, pixel }) => {
    const until = (check) => expect(check).toPass({ timeout: 60_000, intervals: [200] });
    const shows = (id, text) =>
      until(async () =>
        expect(await evaluate((id) => document.querySelector(`[data-testid=${id}]`).textContent, id)).toBe(
          text,
        ),
      );
    const click = (within, text) =>
      until(() =>
        evaluate(
          (within, text) =>
            [...document.querySelectorAll(`${within} button:enabled`)]
              .find((button) => button.textContent === text)
              .click(),
          within,
          text,
        ),
      );
    const plan = project([10, 50], { model: { id: 'free-space' }, ground: 'none' });
    await evaluate(
      (address) => location.assign(address),
      `${root}/#plan=${deflateSync(JSON.stringify(plan)).toString('base64url')}`,
    );
    await until(async () => {
      const [x, y] = await evaluate(() => {
        const { x, y } = document.querySelector('[data-settled=true] [data-handle]').getBoundingClientRect();
        return [window.mozInnerScreenX + x, window.mozInnerScreenY + y];
      });
      expect(strength(pixel(x - 20, y))).toBeGreaterThan(strength(pixel(x - 160, y)) + 10);
    });

    await evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(
        new File(['lat;lon;BHD\n50,0001;10,0001;30\n50,0002;10,0002;40\n'], 'trees.csv'),
      );
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    });
    await click('dialog', 'Import');
    await shows('tree-count', '2 trees');
    await shows('save-status', 'Saved');
    await evaluate(() => {
      window.leaving = true;
      location.reload();
    });
    await until(async () => expect(await evaluate(() => window.leaving)).toBeUndefined());
    await click('nav', 'Land');
    await shows('tree-count', '2 trees');
  }));
