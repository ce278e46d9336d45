import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { childTypes, type DataType, isAnsiInterval, isNumeric } from '../../types/data-type.js';
import { typeName, typeSql } from '../../types/type-names.js';
import { type Caster, valueCaster } from '../cast/caster.js';
import { quoteText } from '../cast/conversion.js';
import { canCast } from '../cast/rules.js';
import { zoneOf } from '../datetime/zone.js';
import { scaleOf } from '../numbers/decimal.js';
import type { Value } from '../value.js';
import { variantJson } from './json.js';
import type { VariantNode } from './layout.js';

/** From a VARIANT to other types. */
export type NodeCaster = (node: VariantNode) => Value;

/** Whether such values can be put into a VARIANT, or taken out of one. */
export function fitsVariant(type: DataType, withObjects: boolean): boolean {
  if (type.kind === 'array') return fitsVariant(type.element, withObjects);
  if (type.kind === 'map') return withObjects && type.key.kind === 'string' && fitsVariant(type.value, true);
  if (type.kind === 'struct') return withObjects && type.fields.every((each) => fitsVariant(each.type, true));
  return !isAnsiInterval(type) && type.kind !== 'calendarInterval' && type.kind !== 'void';
}

/** With `isLenient`, a part that does not fit is NULL. */
export function nodeCaster(to: DataType, isLenient: boolean, settings: EvalSettings): NodeCaster {
  if (to.kind === 'variant') return (node) => node.toValue();
  const zone = zoneOf(settings.timeZone);
  const cast = fittingCaster(to, isLenient, settings);
  return (node) => {
    const value = node.isNull ? null : cast(node);
    if (value !== undefined || isLenient) return value ?? null;
    throw new SqlError(
      'INVALID_VARIANT_CAST',
      `The VARIANT ${quoteText(variantJson(node, zone))} cannot be cast to ${typeSql(to)}. To get NULL instead, use try_cast or try_variant_get.`,
    );
  };
}

function fittingCaster(
  to: DataType,
  isLenient: boolean,
  settings: EvalSettings,
): (node: VariantNode) => Value | undefined {
  const parts = childTypes(to).map((part) => nodeCaster(part, isLenient, settings));
  if (to.kind === 'array') return (node) => (node.isArray ? node.children().map(parts[0]) : undefined);
  if (to.kind === 'map') {
    return (node) => {
      const children = node.children();
      return node.isObject
        ? { keys: children.map((_, at) => node.key(at)), values: children.map(parts[1]) }
        : undefined;
    };
  }
  if (to.kind === 'struct') {
    const fieldOf = (member: VariantNode | undefined, at: number): Value => (member ? parts[at](member) : null);
    return (node) => (node.isObject ? to.fields.map(({ name }, at) => fieldOf(node.find(name), at)) : undefined);
  }
  const zone = zoneOf(settings.timeZone);
  const casters = new Map<string, Caster | undefined>();
  return (node) => {
    if (node.isArray || node.isObject) return to.kind === 'string' ? variantJson(node, zone) : undefined;
    const { type, value, isUuid } = node.scalar();
    const name = typeName(type);
    if (!casters.has(name))
      casters.set(name, canCast(type, to, 'ansi') ? valueCaster(type, to, 'try', settings) : undefined);
    if (isUuid && to.kind !== 'string') return undefined;
    // A plain cast would give the last of all timestamps.
    if (to.kind === 'timestamp' && isNumeric(type) && Math.abs(Number(value)) / 10 ** scaleOf(type) > 2 ** 63 / 1e6)
      return undefined;
    return casters.get(name)?.(value) ?? undefined;
  };
}
