// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IOracleAdapter, Question} from "./IOracleAdapter.sol";

/// @notice The adapters, sources and bonds that new claims may use. A market asks once, when a claim is proposed, so no
/// change here touches a running market. Any contract can call `check` before it relies on a stranger's question.
/// @dev The registry also has OpenZeppelin's `AccessControl` and `Multicall`. "Governance" is the holder of
/// `DEFAULT_ADMIN_ROLE`.
interface ISourceRegistry {
    /// @notice Governance listed an adapter, or took it off the list.
    event AdapterSet(address indexed adapter, bool listed);

    /// @notice Governance listed a source, or took it off the list.
    event SourceSet(address indexed account, bytes32 indexed key, bool listed);

    /// @notice Governance set the largest bond in a token.
    event BondCeilingSet(address indexed token, uint256 ceiling);

    /// @notice There is no contract at this address.
    error NothingToList(address account);

    /// @notice The ceiling is above `MAX_BOND_CEILING` whole tokens, which is `most` in the token's units.
    error BondCeilingTooHigh(address token, uint256 ceiling, uint256 most);

    /// @notice The question's adapter is not listed.
    error AdapterNotListed(address adapter);

    /// @notice The question trusts a feed, oracle or other source that is not listed with this key.
    error SourceNotListed(address account, bytes32 key);

    /// @notice The question demands too large a bond. A ceiling of zero means that the token is not allowed.
    error BondAboveCeiling(address token, uint256 bond, uint256 ceiling);

    /// @notice Lists an adapter, or takes it off the list. Only governance can call it.
    function setAdapter(address adapter, bool listed) external;

    /// @notice Lists a source, as `sourcesOf` reports it, or takes it off the list. Only governance can call it.
    function setSource(address account, bytes32 key, bool listed) external;

    /// @notice Sets the largest bond in a token, in its own units. Zero bars the token. Only governance can call it.
    function setBondCeiling(address token, uint256 ceiling) external;

    /// @notice Reverts, naming the cause, unless the adapter and all that the question trusts are listed.
    function check(IOracleAdapter adapter, Question calldata question) external view;

    /// @notice Whether `check` passes, for a caller that needs no reason.
    function allows(IOracleAdapter adapter, Question calldata question) external view returns (bool);

    /// @notice Whether an adapter is listed. If so, it may answer a claim by itself, or as part of a fallback list or
    /// quorum.
    function isAdapter(address adapter) external view returns (bool);

    /// @notice Whether a source is listed with this key, such as a hub with a feed's id.
    function isSource(address account, bytes32 key) external view returns (bool);

    /// @notice The largest bond that a question may demand in a token, so that an honest party can match it. Zero for a
    /// token that may not be used.
    function bondCeilingOf(address token) external view returns (uint256);

    /// @notice No bond ceiling can be set above this many whole tokens.
    function MAX_BOND_CEILING() external view returns (uint256); // solhint-disable-line func-name-mixedcase
}
