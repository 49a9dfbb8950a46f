// Defines the parameters that are known by their place on the line.
import type { Scope } from '../model/command.js';
import type { ParamSpec } from '../model/param.js';
import { stringSpec } from '../types/scalars.js';
import { camelCase, shoutCase } from '../text/case.js';
import { mistake } from './declaration.js';
import { checkParamConfig, typeAndCount } from './kinds.js';
import { CONFIG_KEYS, type ArgumentConfig, type PassThroughConfig } from './param-config.js';
import { defineParam } from './param.js';

function positionalNames(name: string, metavar = ''): { key: string; label: string; forms: [] } {
  if (typeof name !== 'string' || /^$|^-|[\s<>[\],]|\.\.\./.test(name)) {
    throw mistake(
      name,
      "an argument's name is a bare word; for brackets and dots, give `required: false` or `nargs`",
    );
  }
  // Messages call it what the usage line does, without the marks for optional and repeated.
  const shown =
    metavar && metavar.replace(/^\[([^[\]]*)\](\.\.\.)?$/, '$1').replace(/\s*\.\.\.$/, '');
  return { key: camelCase(name), label: shown || shoutCase(name), forms: [] };
}

export function defineArgument(name: string, config: ArgumentConfig, scope: Scope): ParamSpec {
  checkParamConfig(name, config, CONFIG_KEYS.argument);
  const taken = typeAndCount(name, config);
  const { collect } = taken.type;
  const optional = 'default' in config || taken.nargs === '*' || taken.type.optional === true;
  const required = config.required ?? !optional;
  const list =
    collect &&
    !taken.isListOfWords &&
    ({ nargs: required ? '+' : '*', isListOfWords: true } as const);
  const empty = typeof (list || taken).nargs === 'string' ? [] : undefined;
  return defineParam(
    {
      kind: 'argument',
      required,
      empty,
      ...taken,
      ...list,
      ...positionalNames(name, config.metavar),
    },
    config,
    scope,
  );
}

export function definePassThrough(
  name: string,
  config: PassThroughConfig,
  scope: Scope,
): ParamSpec {
  checkParamConfig(name, config, CONFIG_KEYS.passThrough);
  const outline = {
    ...positionalNames(name, config.metavar),
    type: stringSpec,
    nargs: '*',
    isListOfWords: true,
    empty: [],
  } as const;
  return defineParam({ ...outline, kind: 'passThrough' }, config, scope);
}
