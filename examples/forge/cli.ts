import { colorOption, group, helpCommand, noInputOption, type Group } from 'clovehitch';
import { configOption, profileOption, showConfigOption, standardPlaces } from 'clovehitch/config';
import { mcpCommand } from 'clovehitch/mcp';
import { verbosityOption } from 'clovehitch/terminal';
import issue from './issue.js';
import { timing } from './middleware.js';
import { executables } from './plugins.js';
import { globals } from './shared.js';

const forge: Group = group('forge', {
  help: "Work with a project's issues.",
  epilog: 'Any program on the PATH that is called forge-NAME runs as "forge NAME".',
  commands: [issue, helpCommand(), mcpCommand()],
  plugins: executables('forge'),
  settings: { helpStyle: 'sentences', flagValues: true },
})
  .use(globals)
  .around(timing)
  .use(configOption('--config/--no-config', { search: standardPlaces('forge'), searchUp: true }))
  .use(profileOption('--profile', { envvar: 'FORGE_PROFILE' }))
  .use(showConfigOption())
  .use(verbosityOption())
  .use(noInputOption('--no-input', { envvar: 'FORGE_NO_INPUT' }))
  .use(colorOption())
  .versionOption('1.0.0', { decl: '-V, --version' })
  .completionOption();

export default forge;
