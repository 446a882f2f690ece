// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {OracleAdapter} from "../../../contracts/adapters/OracleAdapter.sol";
import {Turns} from "../../../contracts/adapters/Turns.sol";
import {IOptimisticAdapter} from "../../../contracts/interfaces/IOptimisticAdapter.sol";
import {Outcome, Question, Source} from "../../../contracts/interfaces/IOracleAdapter.sol";
import {IWaitsTurn, Prior} from "../../../contracts/interfaces/IWaitsTurn.sol";

/// @notice A source whose proof is its answer. Terms: `(bytes32 key, Prior[] priors, uint256 fee)`.
contract ScriptedChild is OracleAdapter {
    bool private immutable _waitsTurn;
    bool private immutable _optimistic;

    error ScriptedRefusal();

    constructor(bool waitsTurn, bool optimistic) {
        (_waitsTurn, _optimistic) = (waitsTurn, optimistic);
    }

    function sourcesOf(Question calldata question) external view returns (Source[] memory sources) {
        (bytes32 key, Prior[] memory priors) = abi.decode(question.terms, (bytes32, Prior[]));
        sources = Turns.asSources(priors, 1);
        sources[priors.length] = Source(address(this), key, 0);
    }

    function priorsOf(Question calldata question) external pure returns (Prior[] memory priors) {
        (, priors) = abi.decode(question.terms, (bytes32, Prior[]));
    }

    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        if (interfaceId == type(IWaitsTurn).interfaceId) return _waitsTurn;
        if (interfaceId == type(IOptimisticAdapter).interfaceId) return _optimistic;
        return super.supportsInterface(interfaceId);
    }

    function _ask(bytes32, Question calldata) internal override {} // solhint-disable-line no-empty-blocks

    /// @dev A proof of 64 bytes is the outcome and value. A longer one is a call to make first, with its target.
    function _resolve(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override returns (uint256) {
        (, , uint256 fee) = abi.decode(question.terms, (bytes32, Prior[], uint256));
        if (msg.value < fee) revert ScriptedRefusal();
        if (proof.length == 0) return 0;
        (Outcome outcome, int192 value) = abi.decode(proof, (Outcome, int192));
        _finalize(id, outcome, value);
        payable(address(0)).transfer(fee);
        if (proof.length > 64) {
            (, , address target, bytes memory data) = abi.decode(proof, (Outcome, int192, address, bytes));
            (bool ok, ) = target.call(data); // solhint-disable-line avoid-low-level-calls
            if (!ok) revert ScriptedRefusal();
        }
        return fee;
    }
}
