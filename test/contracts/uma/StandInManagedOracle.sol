// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {
    IUmaCollateralWhitelist,
    IUmaFinder,
    IUmaIdentifierWhitelist,
    IUmaStore
} from "../../../contracts/adapters/uma/IUmaFinder.sol";
import {IUmaManagedOracle} from "../../../contracts/adapters/uma/IUmaManagedOracle.sol";
import {IUmaOracleV2} from "../../../contracts/adapters/uma/IUmaOracleV2.sol";

interface IStandInVoters {
    function requestPrice(bytes32 identifier, uint256 time, bytes calldata data) external;
    function getPrice(bytes32 identifier, uint256 time, bytes calldata data) external view returns (int256);
}

/// @notice Stands in for UMA's `ManagedOptimisticOracleV2`, whose bytecode no package has. Like the real one it admits
/// only listed requesters and proposers, lets a manager replace a bond or a liveness, lets only a resolver settle,
/// takes disputes until then, and puts off a payout that the token refuses. Its deployer has every role. It has no
/// callbacks and no rewards.
contract StandInManagedOracle is IUmaManagedOracle {
    using SafeERC20 for IERC20;

    struct Entry {
        IUmaOracleV2.Request request;
        uint256 proposalTime;
    }

    struct CustomBond {
        uint256 amount;
        bool isSet;
    }

    IUmaFinder public immutable finder;
    address public immutable requesterWhitelist;
    address public immutable defaultProposerWhitelist;
    address private immutable _operator = msg.sender;

    uint256 public defaultLiveness = 2 hours;
    uint256 public minimumDisputeWindow = 5 minutes;
    mapping(bytes32 managedRequestId => mapping(address currency => CustomBond)) public customBonds;
    mapping(address currency => mapping(address account => uint256)) public deferredPayouts;
    mapping(bytes32 managedRequestId => uint256) private _customLiveness;
    mapping(bytes32 requestId => Entry) private _entries;

    error AccessControlUnauthorizedAccount(address account, bytes32 role);
    error RequestStateNotInvalid();
    error RequestNotSettleable();
    error CannotProposeTooEarly();

    modifier onlyRole(string memory role) {
        if (msg.sender != _operator) revert AccessControlUnauthorizedAccount(msg.sender, keccak256(bytes(role)));
        _;
    }

    constructor(IUmaFinder finder_, address requesters, address proposers) {
        (finder, requesterWhitelist, defaultProposerWhitelist) = (finder_, requesters, proposers);
    }

    function setDefaultLiveness(uint256 liveness) external onlyRole("CONFIG_ADMIN_ROLE") {
        defaultLiveness = liveness;
    }

    function setMinimumDisputeWindow(uint256 window) external onlyRole("CONFIG_ADMIN_ROLE") {
        minimumDisputeWindow = window;
    }

    function requestManagerSetBond(
        address requester,
        bytes32 identifier,
        bytes memory data,
        address currency,
        uint256 bond
    ) external onlyRole("REQUEST_MANAGER_ROLE") {
        customBonds[_managedId(requester, identifier, data)][currency].amount = bond;
    }

    function requestManagerSetCustomLiveness(
        address requester,
        bytes32 identifier,
        bytes memory data,
        uint256 liveness
    ) external onlyRole("REQUEST_MANAGER_ROLE") {
        _customLiveness[_managedId(requester, identifier, data)] = liveness;
    }

    function requestPrice(
        bytes32 identifier,
        uint256 time,
        bytes memory data,
        address currency,
        uint256
    ) external returns (uint256 totalBond) {
        if (!_lists(requesterWhitelist, msg.sender)) revert RequesterNotWhitelisted();
        IUmaOracleV2.Request storage request = _entry(msg.sender, identifier, time, data).request;
        if (request.currency != address(0)) revert RequestStateNotInvalid();
        if (!IUmaIdentifierWhitelist(_find("IdentifierWhitelist")).isIdentifierSupported(identifier))
            revert UnsupportedIdentifier();
        if (!_lists(_find("CollateralWhitelist"), currency)) revert UnsupportedCurrency();

        uint256 fee = IUmaStore(_find("Store")).computeFinalFee(currency);
        (request.currency, request.finalFee, request.settings.bond) = (currency, fee, fee);
        return 2 * fee;
    }

    function setBond(bytes32 identifier, uint256 time, bytes memory data, uint256 bond) external returns (uint256) {
        IUmaOracleV2.Request storage request = _unanswered(msg.sender, identifier, time, data).request;
        request.settings.bond = bond;
        return bond + request.finalFee;
    }

    function setCustomLiveness(bytes32 identifier, uint256 time, bytes memory data, uint256 liveness) external {
        if (liveness < minimumDisputeWindow) revert LivenessTooLow();
        _unanswered(msg.sender, identifier, time, data).request.settings.customLiveness = liveness;
    }

    function setEventBased(bytes32 identifier, uint256 time, bytes memory data) external {
        IUmaOracleV2.Settings storage settings = _unanswered(msg.sender, identifier, time, data).request.settings;
        (settings.eventBased, settings.refundOnDispute) = (true, true);
    }

    function proposePriceFor(
        address proposer,
        address requester,
        bytes32 identifier,
        uint256 time,
        bytes memory data,
        int256 price
    ) external returns (uint256) {
        if (!_lists(defaultProposerWhitelist, proposer)) revert ProposerNotWhitelisted();
        if (!_lists(defaultProposerWhitelist, msg.sender)) revert SenderNotWhitelisted();
        Entry storage entry = _unanswered(requester, identifier, time, data);
        _start(entry, _managedId(requester, identifier, data), proposer, price);
        emit IUmaOracleV2.ProposePrice(
            requester,
            proposer,
            identifier,
            time,
            data,
            price,
            entry.request.expirationTime,
            entry.request.currency
        );
        return _takeBond(entry.request);
    }

    function disputePriceFor(
        address disputer,
        address requester,
        bytes32 identifier,
        uint256 time,
        bytes memory data
    ) external returns (uint256 totalBond) {
        Entry storage entry = _entry(requester, identifier, time, data);
        IUmaOracleV2.Request storage request = entry.request;
        if (request.proposer == address(0) || request.disputer != address(0) || request.settled)
            revert RequestStateNotProposed();

        request.disputer = disputer;
        totalBond = _takeBond(request);
        IERC20(request.currency).safeTransfer(_find("Store"), request.finalFee + request.settings.bond / 2);
        IStandInVoters(_find("Oracle")).requestPrice(identifier, _votersTime(entry, time), _stamp(data, requester));
        emit IUmaOracleV2.DisputePrice(
            requester,
            request.proposer,
            disputer,
            identifier,
            time,
            data,
            request.proposedPrice
        );
    }

    function settle(
        address requester,
        bytes32 identifier,
        uint256 time,
        bytes memory data
    ) external onlyRole("RESOLVER_ROLE") returns (uint256 payout) {
        Entry storage entry = _entry(requester, identifier, time, data);
        IUmaOracleV2.Request storage request = entry.request;
        if (request.proposer == address(0) || request.settled) revert RequestNotSettleable();
        if (request.disputer == address(0)) {
            if (block.timestamp < request.expirationTime) revert RequestNotSettleable();
            request.resolvedPrice = request.proposedPrice;
        } else {
            request.resolvedPrice = IStandInVoters(_find("Oracle")).getPrice(
                identifier,
                _votersTime(entry, time),
                _stamp(data, requester)
            );
        }
        payout = _payOut(request);
        emit IUmaOracleV2.Settle(
            requester,
            request.proposer,
            request.disputer,
            identifier,
            time,
            data,
            request.resolvedPrice,
            payout
        );
    }

    /// @return The plain oracle's `Request`, and one more word.
    function getRequest(
        address requester,
        bytes32 identifier,
        uint256 time,
        bytes memory data
    ) external view returns (Entry memory) {
        return _entry(requester, identifier, time, data);
    }

    function _start(Entry storage entry, bytes32 managedId, address proposer, int256 price) private {
        IUmaOracleV2.Request storage request = entry.request;
        IUmaOracleV2.Settings storage settings = request.settings;
        if (settings.eventBased && price == type(int256).min) revert CannotProposeTooEarly();
        uint256 bond = customBonds[managedId][request.currency].amount;
        if (bond != 0) settings.bond = bond;
        if (_customLiveness[managedId] != 0) settings.customLiveness = _customLiveness[managedId];

        (request.proposer, request.proposedPrice, entry.proposalTime) = (proposer, price, block.timestamp);
        request.expirationTime =
            block.timestamp + (settings.customLiveness == 0 ? defaultLiveness : settings.customLiveness);
    }

    function _takeBond(IUmaOracleV2.Request storage request) private returns (uint256 amount) {
        amount = request.settings.bond + request.finalFee;
        IERC20(request.currency).safeTransferFrom(msg.sender, address(this), amount);
    }

    function _payOut(IUmaOracleV2.Request storage request) private returns (uint256 payout) {
        request.settled = true;
        uint256 bond = request.settings.bond;
        payout = bond + request.finalFee + (request.disputer == address(0) ? 0 : bond - bond / 2);
        address winner = request.resolvedPrice == request.proposedPrice ? request.proposer : request.disputer;
        if (!IERC20(request.currency).trySafeTransfer(winner, payout))
            deferredPayouts[request.currency][winner] += payout;
    }

    function _entry(
        address requester,
        bytes32 identifier,
        uint256 time,
        bytes memory data
    ) private view returns (Entry storage) {
        return _entries[keccak256(abi.encodePacked(requester, identifier, time, data))];
    }

    function _unanswered(
        address requester,
        bytes32 identifier,
        uint256 time,
        bytes memory data
    ) private view returns (Entry storage entry) {
        entry = _entry(requester, identifier, time, data);
        if (entry.request.currency == address(0) || entry.request.proposer != address(0))
            revert RequestStateNotRequested();
    }

    function _votersTime(Entry storage entry, uint256 time) private view returns (uint256) {
        return entry.request.settings.eventBased ? entry.proposalTime : time;
    }

    function _find(bytes32 name) private view returns (address) {
        return finder.getImplementationAddress(name);
    }

    function _lists(address whitelist, address account) private view returns (bool) {
        return IUmaCollateralWhitelist(whitelist).isOnWhitelist(account);
    }

    function _managedId(address requester, bytes32 identifier, bytes memory data) private pure returns (bytes32) {
        return keccak256(abi.encodePacked(requester, identifier, data));
    }

    function _stamp(bytes memory data, address requester) private pure returns (bytes memory stamped) {
        stamped = bytes.concat(data, ",ooRequester:");
        bytes memory digits = bytes(Strings.toHexString(requester));
        for (uint256 i = 2; i < digits.length; ++i) stamped = bytes.concat(stamped, digits[i]);
    }
}
