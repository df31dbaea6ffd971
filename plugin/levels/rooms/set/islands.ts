import { type DoorGroups, jointOf } from './fit.js';
import { asDrawn, formsOf, type Template } from './template.js';

/** The groups of rooms that could be linked among themselves, and to no others. */
function islandsOf(templates: readonly Template[], groups: DoorGroups): Template[][] {
  const [seen, followed] = [new Set<Template>(), new Set<string>()];
  return templates.flatMap((first) => {
    if (seen.has(first)) return [];
    const island = new Set([first]);
    for (const template of island) {
      seen.add(template);
      for (const joint of formsOf(template).flatMap(({ doors }) => doors.map((door) => jointOf(door, true)))) {
        if (!followed.has(joint)) for (const other of groups.get(joint) ?? []) island.add(asDrawn(other.template));
        followed.add(joint);
      }
    }
    return [[...island]];
  });
}

/** The islands that lack what a level needs. Two whole sets, such as one for each biome, are not among them. */
export function* strandedRooms(templates: readonly Template[], groups: DoorGroups): Generator<[Template[], string]> {
  const islands = islandsOf(templates, groups);
  if (islands.length < 2) return;
  const has = (rooms: readonly Template[], wanted: string): boolean => rooms.some(({ kind }) => kind === wanted);
  const neededKinds = ['room', 'start', 'exit'].filter((kind) => has(templates, kind));
  for (const island of islands) {
    const lacking = neededKinds.find((kind) => !has(island, kind));
    if (lacking) yield [island, `lead to no room of the kind "${lacking}", so it is never used`];
    else if (island.length === 1) yield [island, 'fit only each other, so it is never in a level with another room'];
  }
}
