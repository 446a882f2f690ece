// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1271} from "@openzeppelin/contracts/interfaces/IERC1271.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {Outcome, Question, Source} from "../../interfaces/IOracleAdapter.sol";
import {Condition} from "../Condition.sol";
import {PriceAdapter} from "../prices/PriceAdapter.sol";

/// @notice Answers from the value that a majority of a feed's signers has signed for exactly the question's time.
/// @dev Any two majorities share a signer, so two values can be proven only if someone signs both. Even then the first
/// to be proven is kept, so that all questions about one feed and moment see the same value.
contract SignedAdapter is PriceAdapter, EIP712 {
    /// @param signers In ascending order, so that none is named twice and a set has one key in the registry.
    /// @param threshold How many must sign: more than half.
    /// @param anyNumber Whether zero and negative values count. Otherwise they give `Unanswered`, as prices do.
    struct Feed {
        string name;
        address[] signers;
        uint8 threshold;
        bool anyNumber;
    }

    struct Terms {
        Condition condition;
        Feed feed;
    }

    /// @param expiry The last second at which the signature counts, or zero if it has no end.
    struct Signature {
        address signer;
        uint40 expiry;
        bytes data;
    }

    struct Proven {
        bool exists;
        int192 value;
    }

    bytes32 private constant OBSERVATION_TYPE = keccak256(
        "Observation(string feed,uint40 time,int192 value,uint40 expiry)"
    );

    uint256 private constant MAX_SIGNERS = 16;
    uint256 private constant MAX_NAME_BYTES = 64;

    /// @dev What a contract wallet may spend on checking a signature: enough for a passkey, too little to sink a proof.
    uint256 private constant WALLET_GAS = 500_000;

    /// @notice Whether anyone has shown that this signer signed two values for one feed and moment.
    mapping(address signer => bool) public hasSignedTwice;

    mapping(bytes32 feedAndTime => Proven) private _proven;

    /// @notice A signer signed two values for one feed and moment.
    event SignedTwice(address indexed signer, string feed, uint40 time, int192 value, int192 otherValue);

    /// @notice The feed's name is empty, or longer than `most` bytes.
    error FeedNameOutOfRange(uint256 length, uint256 most);
    /// @notice The feed has no signer, or more than `most`.
    error SignerCountOutOfRange(uint256 count, uint256 most);
    /// @notice This signer is the zero address, is named twice, or is out of ascending order.
    error SignersNotAscending(address signer);
    /// @notice The threshold is not more than half of the signers, or is more than all of them.
    error ThresholdNotAMajority(uint256 threshold, uint256 signers);
    /// @notice Only `count` of the feed's signers have a valid, unexpired signature in the proof.
    error TooFewSigners(uint256 count, uint256 threshold);
    /// @notice The report does not hold two different values, each signed by `signer`.
    error NotSignedTwice(address signer);

    constructor() EIP712("Valora signed values", "1") {}

    /// @notice Puts on record that a signer signed two values for one feed and moment. Anyone can call it, and expired
    /// signatures will do. It changes no answer: it is for those who choose signers to act on.
    function reportSignedTwice(
        string calldata feed,
        uint40 time,
        int192[2] calldata values,
        Signature[2] calldata signatures
    ) external {
        address signer = signatures[0].signer;
        bool shown =
            values[0] != values[1] &&
                signatures[1].signer == signer &&
                isSigned(feed, time, values[0], signatures[0]) &&
                isSigned(feed, time, values[1], signatures[1]);
        if (!shown) revert NotSignedTwice(signer);
        hasSignedTwice[signer] = true;
        emit SignedTwice(signer, feed, time, values[0], values[1]);
    }

    /// @notice The adapter itself, with the hash of the feed's name, signers and rules as the key.
    function sourcesOf(Question calldata question) external view returns (Source[] memory sources) {
        sources = new Source[](1);
        sources[0] = Source(address(this), keccak256(abi.encode(_decode(question.terms).feed)), 0);
    }

    /// @notice Whether `signature.signer` signed this value, with 18 decimals, by key or as an ERC-1271 wallet.
    /// The expiry is part of what is signed, but may have passed.
    function isSigned(
        string memory feed,
        uint40 time,
        int192 value,
        Signature memory signature
    ) public view returns (bool) {
        bytes32 digest = _hashTypedDataV4(
            keccak256(abi.encode(OBSERVATION_TYPE, keccak256(bytes(feed)), time, value, signature.expiry))
        );
        // The key comes first, since an account with EIP-7702 code still has one.
        (address recovered, ECDSA.RecoverError problem, ) = ECDSA.tryRecover(digest, signature.data);
        if (problem == ECDSA.RecoverError.NoError && recovered == signature.signer) return true;
        if (signature.signer.code.length == 0) return false;

        // A wallet that is starved of gas goes uncounted. That can make a call revert, but cannot change an answer.
        (bool ok, bytes memory reply) = signature.signer.staticcall{gas: WALLET_GAS}(
            abi.encodeCall(IERC1271.isValidSignature, (digest, signature.data))
        );
        return ok && reply.length >= 32 && bytes32(reply) == bytes32(IERC1271.isValidSignature.selector);
    }

    function _ask(bytes32, Question calldata question) internal pure override {
        Terms memory terms = _decode(question.terms);
        if (keccak256(abi.encode(terms)) != keccak256(question.terms)) revert BadTermsLength(question.terms.length);
        Feed memory feed = terms.feed;
        uint256 length = bytes(feed.name).length;
        if (length == 0 || length > MAX_NAME_BYTES) revert FeedNameOutOfRange(length, MAX_NAME_BYTES);

        uint256 count = feed.signers.length;
        if (count == 0 || count > MAX_SIGNERS) revert SignerCountOutOfRange(count, MAX_SIGNERS);
        if (feed.threshold <= count / 2 || feed.threshold > count) revert ThresholdNotAMajority(feed.threshold, count);
        address previous;
        for (uint256 i; i < count; ++i) {
            if (feed.signers[i] <= previous) revert SignersNotAscending(feed.signers[i]);
            previous = feed.signers[i];
        }
    }

    /// @dev The proof is `abi.encode(int192 value, Signature[] signatures)`. It is not read once a value is proven.
    function _observe(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override returns (uint256) {
        Terms memory terms = _decode(question.terms);
        bytes32 key = keccak256(abi.encode(terms.feed, question.time));
        if (!_proven[key].exists) {
            if (proof.length == 0) return 0;
            _proven[key] = Proven(true, _verify(terms.feed, question.time, proof));
        }
        int192 value = _proven[key].value;
        if (value > 0 || terms.feed.anyNumber) _finalize(id, terms.condition.outcomeFor(value), value);
        else _finalize(id, Outcome.Unanswered, 0);
        return 0;
    }

    /// @dev A bad signature is passed over, so that a signer who withdraws one cannot spoil a proof that has a spare.
    function _verify(Feed memory feed, uint40 time, bytes calldata proof) private view returns (int192) {
        (int192 value, Signature[] memory signatures) = abi.decode(proof, (int192, Signature[]));
        bool[] memory counted = new bool[](feed.signers.length);
        uint256 count;
        for (uint256 i; i < signatures.length; ++i) {
            Signature memory signature = signatures[i];
            uint256 place;
            while (place < counted.length && feed.signers[place] != signature.signer) ++place;
            if (place == counted.length || counted[place]) continue;
            if (signature.expiry != 0 && signature.expiry < block.timestamp) continue;
            if (!isSigned(feed.name, time, value, signature)) continue;
            counted[place] = true;
            if (++count == feed.threshold) return value;
        }
        revert TooFewSigners(count, feed.threshold);
    }

    function _decode(bytes calldata terms) private pure returns (Terms memory) {
        return abi.decode(terms, (Terms));
    }
}
