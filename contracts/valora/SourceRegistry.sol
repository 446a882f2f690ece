// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";
import {IOracleAdapter, Question, Source} from "../interfaces/IOracleAdapter.sol";
import {ISourceRegistry} from "../interfaces/ISourceRegistry.sol";

/// @notice The adapters, sources and bonds that new claims may use.
contract SourceRegistry is ISourceRegistry, AccessControl, Multicall {
    /// @inheritdoc ISourceRegistry
    uint256 public constant MAX_BOND_CEILING = 1_000_000;

    /// @inheritdoc ISourceRegistry
    mapping(address adapter => bool) public isAdapter;

    /// @inheritdoc ISourceRegistry
    mapping(address account => mapping(bytes32 key => bool)) public isSource;

    /// @inheritdoc ISourceRegistry
    mapping(address token => uint256) public bondCeilingOf;

    constructor(address admin) {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
    }

    /// @inheritdoc ISourceRegistry
    function setAdapter(address adapter, bool listed) external onlyRole(DEFAULT_ADMIN_ROLE) {
        if (listed) _requireCode(adapter);
        isAdapter[adapter] = listed;
        emit AdapterSet(adapter, listed);
    }

    /// @inheritdoc ISourceRegistry
    function setSource(address account, bytes32 key, bool listed) external onlyRole(DEFAULT_ADMIN_ROLE) {
        if (listed) _requireCode(account);
        isSource[account][key] = listed;
        emit SourceSet(account, key, listed);
    }

    /// @inheritdoc ISourceRegistry
    function setBondCeiling(address token, uint256 ceiling) external onlyRole(DEFAULT_ADMIN_ROLE) {
        if (ceiling != 0) {
            _requireCode(token);
            uint256 most = MAX_BOND_CEILING * 10 ** IERC20Metadata(token).decimals();
            if (ceiling > most) revert BondCeilingTooHigh(token, ceiling, most);
        }
        bondCeilingOf[token] = ceiling;
        emit BondCeilingSet(token, ceiling);
    }

    /// @inheritdoc ISourceRegistry
    function allows(IOracleAdapter adapter, Question calldata question) external view returns (bool) {
        try this.check(adapter, question) {
            return true;
        } catch {
            return false;
        }
    }

    /// @inheritdoc ISourceRegistry
    function check(IOracleAdapter adapter, Question calldata question) external view {
        if (!isAdapter[address(adapter)]) revert AdapterNotListed(address(adapter));
        Source[] memory sources = adapter.sourcesOf(question);
        for (uint256 i; i < sources.length; ++i) {
            _checkSource(sources[i]);
        }
    }

    /// @dev A ceiling lists a token for bonds only. Terms that name it in another part, such as that of an escalation
    /// manager, report no bond for it and are refused.
    function _checkSource(Source memory source) private view {
        (address account, bytes32 key, uint256 bond) = (source.account, source.key, source.bond);
        if (bond != 0) {
            uint256 ceiling = bondCeilingOf[account];
            if (bond > ceiling) revert BondAboveCeiling(account, bond, ceiling);
        }
        bool listed = (key == 0 && (bond != 0 || isAdapter[account])) || isSource[account][key];
        if (!listed) revert SourceNotListed(account, key);
    }

    /// @dev An address with no code is a typing mistake, or a place where anything could be deployed later.
    function _requireCode(address account) private view {
        if (account.code.length == 0) revert NothingToList(account);
    }
}
