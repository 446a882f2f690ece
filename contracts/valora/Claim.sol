// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// These types are declared with the interface, and can be imported from here too.
// solhint-disable-next-line no-unused-import
import {Claim, ClaimText, Side} from "../interfaces/IValoraMarket.sol";
