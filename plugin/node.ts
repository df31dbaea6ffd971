export type { ClaimKind, Claims, GameReplay } from './recording/format/format.js';
export { type OpenGameOptions, openGame, type ScriptedGame } from './recording/node/open-game.js';
export { type GameVerdict, type VerifyGameOptions, verifyGame } from './recording/node/verify-game.js';
