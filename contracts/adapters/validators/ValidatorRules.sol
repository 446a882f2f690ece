// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {IValidatorRules, Rules} from "../../interfaces/IValidatorRules.sol";

uint256 constant BASIS_POINTS = 10_000;

/// @dev The lowest `minBond` that a question can have.
uint96 constant LEAST_BOND = 1_000e18;

/// @notice Every version of the validators' governed parameters.
contract ValidatorRules is IValidatorRules, AccessControl {
    using EnumerableSet for EnumerableSet.UintSet;

    /// @inheritdoc IValidatorRules
    address public treasury;

    /// @inheritdoc IValidatorRules
    address public market;

    Rules[] private _versions;
    EnumerableSet.UintSet private _minBonds;

    constructor(address admin, address council, address treasury_) {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        treasury = _somebody("treasury", treasury_);
        _publish(
            Rules({
                council: _somebody("council", council),
                minBond: LEAST_BOND,
                disputeBond: 1_000e18,
                councilPeriod: 14 days,
                minTurnout: 3,
                wrongSlash: 500,
                conflictSlash: 2_500,
                fabricationSlash: 5_000,
                idleSlash: 50
            })
        );
    }

    /// @inheritdoc IValidatorRules
    function setMinBond(uint256 amount) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.minBond = uint96(_within("minBond", amount, LEAST_BOND, 1_000_000e18));
        _publish(rules);
    }

    /// @inheritdoc IValidatorRules
    function setDisputeBond(uint256 amount) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.disputeBond = uint96(_within("disputeBond", amount, 100e18, 100_000e18));
        _publish(rules);
    }

    /// @inheritdoc IValidatorRules
    function setMinTurnout(uint256 validators) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.minTurnout = uint16(_within("minTurnout", validators, 2, 100));
        _publish(rules);
    }

    /// @inheritdoc IValidatorRules
    function setCouncil(address council) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.council = _somebody("council", council);
        _publish(rules);
    }

    /// @inheritdoc IValidatorRules
    function setCouncilPeriod(uint256 period) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.councilPeriod = uint32(_within("councilPeriod", period, 3 days, 30 days));
        _publish(rules);
    }

    /// @inheritdoc IValidatorRules
    function setSlashRates(
        uint256 wrong,
        uint256 conflict,
        uint256 fabrication,
        uint256 idle
    ) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.wrongSlash = uint16(_within("wrongSlash", wrong, 100, 2_000));
        rules.conflictSlash = uint16(_within("conflictSlash", conflict, 1_000, 5_000));
        rules.fabricationSlash = uint16(_within("fabricationSlash", fabrication, 2_500, 7_500));
        rules.idleSlash = uint16(_within("idleSlash", idle, 0, 200));
        _publish(rules);
    }

    /// @inheritdoc IValidatorRules
    function setSlashTreasury(address treasury_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        treasury = _somebody("treasury", treasury_);
        emit SlashTreasurySet(treasury_);
    }

    /// @inheritdoc IValidatorRules
    function setMarket(address market_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        if (market != address(0)) revert MarketAlreadySet(market);
        if (market_.code.length == 0) revert RuleNamesNobody("market");
        market = market_;
        emit MarketSet(market_);
    }

    /// @inheritdoc IValidatorRules
    function minBond() external view returns (uint256) {
        return _versions[version()].minBond;
    }

    /// @inheritdoc IValidatorRules
    function minBonds() external view returns (uint256[] memory) {
        return _minBonds.values();
    }

    /// @inheritdoc IValidatorRules
    function rulesAt(uint256 version_) external view returns (Rules memory) {
        return _versions[version_];
    }

    /// @inheritdoc IValidatorRules
    function currentRules() public view returns (Rules memory) {
        return _versions[version()];
    }

    /// @inheritdoc IValidatorRules
    function version() public view returns (uint32) {
        return uint32(_versions.length - 1);
    }

    function _publish(Rules memory rules) private {
        _versions.push(rules);
        _minBonds.add(rules.minBond);
        emit RulesSet(version(), rules);
    }

    function _within(string memory rule, uint256 value, uint256 least, uint256 most) private pure returns (uint256) {
        if (value < least || value > most) revert RuleOutOfRange(rule, value, least, most);
        return value;
    }

    function _somebody(string memory rule, address account) private pure returns (address) {
        if (account == address(0)) revert RuleNamesNobody(rule);
        return account;
    }
}
