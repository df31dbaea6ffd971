export type { ClaimKind, Claims, GameReplay } from '../replay/game/format.js';
export { type GameVerdict, type VerifyGameOptions, verifyGame } from './verify-game.js';
