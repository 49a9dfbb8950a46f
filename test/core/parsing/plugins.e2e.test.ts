// The forge example's plug-ins, as real processes.
import { chmodSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith, ROOT } from '../../support/files.js';
import { start } from '../../support/process.js';
import { install } from '../../support/transcripts.js';

const PLUGINS = {
  'bin/forge-die': '#!/bin/sh\nkill -TERM $$\n',
  'bin/forge-wait': `#!/bin/sh\ntrap 'echo heard; exit 7' TERM INT\necho ready\nwhile :; do sleep 0.05; done\n`,
};
const project = projectWith(PLUGINS);
for (const name of Object.keys(PLUGINS)) chmodSync(join(project, name), 0o755);
cpSync(join(ROOT, 'examples/forge'), project, { recursive: true });
install(project, 'forge', join(project, 'main.ts'));

test('the exit code tells of the signal that a plug-in died of', async () => {
  expect(await start(project, 'forge', ['die']).ended).toBe(143);
});

test.each(['SIGTERM', 'SIGINT'] as const)(
  '%s goes to the plug-in, and then ends the program',
  async (signal) => {
    const running = start(project, 'forge', ['wait']);
    await running.sees('ready');
    running.child.kill(signal);
    expect(await running.ended).toBe(signal);
    expect(running.text()).toContain('heard\n');
  },
);
