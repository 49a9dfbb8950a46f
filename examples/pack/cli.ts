import {
  acceptNone,
  allOrNone,
  AnySet,
  command,
  echo,
  flag,
  If,
  option,
  optionGroup,
  requireAll,
  requireOne,
  types,
  type Command,
} from 'clovehitch';
import { wizardOption } from 'clovehitch/terminal';

const login = optionGroup(
  'Login',
  [
    option('--user', { help: 'Whom to sign in as.' }),
    option('--password', { secret: true, help: 'Their password.' }),
  ],
  {
    constraint: allOrNone,
  },
);

const pack: Command = command('pack', {
  help: 'Plan the work on an archive in a remote store.',
  settings: { showGroupTree: true },
})
  .argument('archive')
  .argument('files', { nargs: '*' })
  .optionGroup(
    'Mode',
    [
      flag('-c, --create', { help: 'Make an archive.' }),
      flag('-x, --extract', { help: 'Unpack one.' }),
      flag('-t, --list', { help: 'Show what one holds.' }),
    ],
    { constraint: requireOne },
  )
  .optionGroup(
    'Access',
    [option('--token', { envvar: 'PACK_TOKEN', secret: true, help: 'An access token.' }), login],
    {
      constraint: requireOne,
    },
  )
  .option('--level <N>', {
    type: types.int({ min: 1, max: 9 }),
    help: 'How hard to compress.',
  })
  .option('-C, --directory <DIR>', { help: 'Where to unpack.' })
  .constraint(If('create', requireAll), ['files'])
  .constraint(If(AnySet('extract', 'list'), acceptNone), ['level'])
  .constraint(If(AnySet('create', 'list'), acceptNone), ['directory'])
  .use(wizardOption())
  .completionOption()
  .action((v) => {
    // With no token, the compiler knows that `user` and `password` are strings.
    const who = v.token === undefined ? `as ${v.user.toLowerCase()}` : 'with a token';
    if (v.create) {
      echo(`create ${v.archive} from ${v.files.join(', ')} at level ${v.level ?? 6}, ${who}`);
    } else if (v.extract) echo(`extract ${v.archive} into ${v.directory ?? '.'}, ${who}`);
    else echo(`list ${v.archive}, ${who}`);
  });

export default pack;
