import { colorOption, group, helpCommand, noInputOption } from 'clovehitch';
import { configOption, showConfigOption, standardPlaces } from 'clovehitch/config';
import { mcpCommand } from 'clovehitch/mcp';
import { issue } from './issue.js';
import { timing } from './middleware.js';
import { executables } from './plugins.js';
import { globals } from './shared.js';

export default group('forge', {
  help: "Work with a project's issues.",
  epilog: 'Any program on the PATH that is called forge-NAME runs as "forge NAME".',
  commands: [issue, helpCommand(), mcpCommand()],
  plugins: executables('forge'),
  settings: { helpStyle: 'sentences', flagValues: true },
})
  .use(globals)
  .use(timing)
  .use(configOption('--config/--no-config', { search: standardPlaces('forge'), searchUp: true }))
  .use(showConfigOption())
  .use(noInputOption('--no-input', { envvar: 'FORGE_NO_INPUT' }))
  .use(colorOption())
  .versionOption('1.0.0', { decl: '-V, --version' })
  .completionOption();
