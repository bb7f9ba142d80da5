// What the prompt, the inbox and the dashboard all say about being paid.

/** @import { OfferView } from "louver-api" */

export const MINT_IS_CUSTODIAN = "A mint is a custodian: it holds the money behind your ecash, and could lose or keep it.";
export const MINT_SEES_YOU = "Your wallet will contact it now and at each payment, so it sees your network address.";
export const INSTRUCTIONS_IDENTIFY =
  "Each buyer whose offer you accept gets this. An account number or an address tells it who you are.";

/**
 * A buyer that does not say how it pays may use any way.
 * @param {OfferView} offer
 */
export const mayPayOutside = ({ pays }) => !pays || Boolean(pays.manual);

/**
 * The terms of an accepted offer's payment outside the wallet, if it can come that way.
 * @param {OfferView} offer
 */
export const manualTerms = (offer) => (mayPayOutside(offer) ? offer.acceptance?.manual : undefined);
