export type { ClaimKind, Claims, GameReplay } from './recording/format/format.js';
export { type GameVerdict, type VerifyGameOptions, verifyGame } from './recording/node/verify-game.js';
