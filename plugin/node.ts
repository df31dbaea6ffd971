export { type OpenGameOptions, openGame, type ScriptedGame } from './replay/headless/open-game.js';
export { type GameVerdict, type VerifyGameOptions, verifyGame } from './replay/headless/verify-game.js';
export type { ClaimKind, Claims, GameReplay } from './replay/recorder/format/format.js';
