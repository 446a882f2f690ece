// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1271} from "@openzeppelin/contracts/interfaces/IERC1271.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {Outcome} from "../../interfaces/IOracleAdapter.sol";
import {Attestation, Evidence, IValidatorsAdapter} from "../../interfaces/IValidatorsAdapter.sol";

/// @notice Hashes an attestation, and checks its signature, vote and evidence.
library Attestations {
    bytes32 private constant EVIDENCE_TYPE = keccak256(
        "Evidence(string source,string doi,string ipfsHash,string excerpt)"
    );
    bytes32 private constant ATTESTATION_TYPE = keccak256(
        "Attestation(bytes32 claimId,string vote,Evidence evidence,address validator)"
        "Evidence(string source,string doi,string ipfsHash,string excerpt)"
    );

    uint256 private constant MAX_EVIDENCE_SIZE = 2_048;

    /// @dev What a contract wallet may spend on checking a signature: enough for a passkey, too little to sink a batch.
    uint256 private constant WALLET_GAS = 500_000;

    /// @dev The key comes first, since an account with EIP-7702 code still has one.
    function isSigned(Attestation calldata attestation, bytes32 digest) internal view returns (bool valid) {
        address validator = attestation.validator;
        (address signer, ECDSA.RecoverError problem, ) = ECDSA.tryRecover(digest, attestation.signature);
        if (problem == ECDSA.RecoverError.NoError && signer == validator) return true;
        if (validator.code.length == 0) return false;

        bytes memory data = abi.encodeCall(IERC1271.isValidSignature, (digest, attestation.signature));
        bytes32 accepted = IERC1271.isValidSignature.selector;
        uint256 gas = gasleft();
        // Copies one word only, so that a wallet cannot make the caller pay for a huge reply.
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            let success := staticcall(WALLET_GAS, validator, add(data, 32), mload(data), 0, 32)
            valid := and(success, and(gt(returndatasize(), 31), eq(mload(0), accepted)))
        }
        // A refusal counts only if the wallet had all its gas: a call keeps back a 64th, and has a cost of its own.
        if (!valid && gas < WALLET_GAS + WALLET_GAS / 32) revert IValidatorsAdapter.RelayOutOfGas();
    }

    function structHash(Attestation calldata attestation) internal pure returns (bytes32) {
        Evidence calldata evidence = attestation.evidence;
        bytes32 evidenceHash = keccak256(
            abi.encode(
                EVIDENCE_TYPE,
                keccak256(bytes(evidence.source)),
                keccak256(bytes(evidence.doi)),
                keccak256(bytes(evidence.ipfsHash)),
                keccak256(bytes(evidence.excerpt))
            )
        );
        bytes32 voteHash = keccak256(bytes(attestation.vote));
        return
            keccak256(abi.encode(ATTESTATION_TYPE, attestation.claimId, voteHash, evidenceHash, attestation.validator));
    }

    function outcome(Attestation calldata attestation) internal pure returns (Outcome) {
        bytes32 vote = keccak256(bytes(attestation.vote));
        if (vote == keccak256("YES")) return Outcome.Yes;
        if (vote != keccak256("NO")) revert IValidatorsAdapter.UnknownVote(attestation.vote);
        return Outcome.No;
    }

    function checkEvidence(Attestation calldata attestation) internal pure {
        Evidence calldata evidence = attestation.evidence;
        uint256 citation = bytes(evidence.doi).length + bytes(evidence.ipfsHash).length;
        if (citation == 0) revert IValidatorsAdapter.EvidenceUncited();
        uint256 size = citation + bytes(evidence.excerpt).length;
        if (size > MAX_EVIDENCE_SIZE) revert IValidatorsAdapter.EvidenceTooLarge(size, MAX_EVIDENCE_SIZE);
    }
}
