// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";

/// @notice An ERC-1271 wallet with one owner, which can be made to misbehave.
contract ValidatorWallet {
    enum Mood {
        Honest,
        Refusing,
        Reverting,
        Burning,
        Flooding,
        Mute,
        Costly
    }

    address private immutable _owner;
    Mood private _mood;

    constructor(address owner) {
        _owner = owner;
    }

    function setMood(Mood mood) external {
        _mood = mood;
    }

    function run(address target, bytes calldata data) external {
        Address.functionCall(target, data);
    }

    function isValidSignature(bytes32 digest, bytes calldata signature) external view returns (bytes4) {
        (Mood mood, bytes4 accepted) = (_mood, this.isValidSignature.selector);
        uint256 start = gasleft();
        while (mood == Mood.Burning || (mood == Mood.Costly && start - gasleft() < 400_000)) continue;
        // solhint-disable-next-line no-inline-assembly
        assembly {
            switch mood
            case 2 {
                mstore(0, accepted)
                revert(0, 32)
            }
            case 4 {
                return(0, 400000)
            }
            case 5 {
                mstore(0, accepted)
                return(0, 4)
            }
        }
        return mood != Mood.Refusing && ECDSA.recover(digest, signature) == _owner ? accepted : bytes4(0);
    }
}
