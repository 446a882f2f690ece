// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {OracleAdapter} from "../../../contracts/adapters/OracleAdapter.sol";
import {Outcome, Question, Source} from "../../../contracts/interfaces/IOracleAdapter.sol";

/// @notice An adapter whose `resolve` behaves as the first byte of a question's terms says.
contract AwkwardAdapter is OracleAdapter {
    enum Manner {
        Answers,
        Reverts,
        BurnsGas,
        BurnsGasOnceSent,
        DoesNothing,
        OnlyLogs,
        NeedsSpareGas,
        Charges
    }

    uint256 private constant FEE = 0.002 ether;

    mapping(bytes32 id => bool) public holdsMoney;

    event Stirred(bytes32 indexed id);

    error Awkward();

    /// @notice Gives a question, final or not, something to release.
    function stir(bytes32 id) external {
        holdsMoney[id] = true;
        emit Stirred(id);
    }

    function release(bytes32 id) external {
        holdsMoney[id] = false;
        emit Stirred(id);
    }

    function sourcesOf(Question calldata) external pure returns (Source[] memory) {
        return new Source[](0);
    }

    function _ask(bytes32, Question calldata question) internal pure override {
        if (question.terms.length == 0) revert Awkward();
    }

    function _resolve(bytes32 id, Question calldata question, bytes calldata) internal override returns (uint256 fee) {
        Manner manner = Manner(uint8(question.terms[0]));
        if (manner == Manner.Reverts) revert Awkward();
        // A simulation has no gas price.
        if (manner == Manner.BurnsGas || (manner == Manner.BurnsGasOnceSent && tx.gasprice > 0)) _burn();
        if (manner == Manner.OnlyLogs) emit Stirred(id);
        if (manner == Manner.DoesNothing || manner == Manner.OnlyLogs) return 0;
        if (manner == Manner.NeedsSpareGas && gasleft() < 40_000) return 0;
        if (manner == Manner.Charges) fee = FEE;
        _finalize(id, Outcome.Yes, YES);
    }

    function _burn() private view {
        while (gasleft() > 0) keccak256(abi.encode(gasleft()));
    }
}
