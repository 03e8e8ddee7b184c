import type { Helpers } from '../call.ts';
import { DATE_HELPERS } from './dates.ts';
import { JSON_HELPERS } from './json.ts';
import { JSON_EDIT_HELPERS } from './json-edit.ts';
import { LIST_HELPERS } from './lists.ts';
import { LOGIC_HELPERS } from './logic.ts';
import { math } from './math.ts';
import { numberFormat } from './number-format.ts';
import { RANDOM_HELPERS } from './random.ts';
import { STRING_HELPERS } from './strings.ts';
import { TEXT_HELPERS } from './text.ts';
import { XML_HELPERS } from './xml.ts';

export const HELPERS: Helpers = {
  ...DATE_HELPERS,
  ...JSON_HELPERS,
  ...JSON_EDIT_HELPERS,
  ...LIST_HELPERS,
  ...LOGIC_HELPERS,
  ...RANDOM_HELPERS,
  ...STRING_HELPERS,
  ...TEXT_HELPERS,
  ...XML_HELPERS,
  math,
  numberFormat,
};
