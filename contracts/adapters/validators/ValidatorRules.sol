// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {IClaimMarket} from "./IClaimMarket.sol";

uint256 constant BASIS_POINTS = 10_000;

/// @notice What a question is judged by. Bonds are in VLR, and slashes in basis points of a validator's bond.
/// @param councilPeriod How long the council has to rule, from the end of the evidence window.
/// @param minTurnout The fewest validators whose votes can propose an outcome.
struct Rules {
    address council;
    uint96 minBond;
    uint96 disputeBond;
    uint32 councilPeriod;
    uint16 minTurnout;
    uint16 wrongSlash;
    uint16 conflictSlash;
    uint16 fabricationSlash;
    uint16 idleSlash;
}

/// @notice The validators' governed parameters. A change makes a new version and leaves the old ones as they were,
/// so a question keeps the rules that it was asked under.
contract ValidatorRules is AccessControl {
    /// @notice Receives slashed bonds and lost dispute bonds.
    address public treasury;

    /// @notice The market whose volume earns reputation and whose fees are shared. Zero until there is one.
    IClaimMarket public market;

    Rules[] private _versions;

    event RulesSet(uint256 indexed version, Rules rules);
    event SlashTreasurySet(address indexed treasury);
    event MarketSet(address indexed market);

    error RuleOutOfRange(string rule, uint256 value, uint256 least, uint256 most);
    error RuleNamesNobody(string rule);
    error MarketAlreadySet(address market);

    constructor(address admin, address council, address treasury_) {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        treasury = _somebody("treasury", treasury_);
        _publish(
            Rules({
                council: _somebody("council", council),
                minBond: 1_000e18,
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

    function setMinBond(uint256 amount) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.minBond = uint96(_within("minBond", amount, 1_000e18, 1_000_000e18));
        _publish(rules);
    }

    function setDisputeBond(uint256 amount) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.disputeBond = uint96(_within("disputeBond", amount, 100e18, 100_000e18));
        _publish(rules);
    }

    function setMinTurnout(uint256 validators) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.minTurnout = uint16(_within("minTurnout", validators, 2, 100));
        _publish(rules);
    }

    function setCouncil(address council) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.council = _somebody("council", council);
        _publish(rules);
    }

    function setCouncilPeriod(uint256 period) external onlyRole(DEFAULT_ADMIN_ROLE) {
        Rules memory rules = currentRules();
        rules.councilPeriod = uint32(_within("councilPeriod", period, 3 days, 30 days));
        _publish(rules);
    }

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

    function setSlashTreasury(address treasury_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        treasury = _somebody("treasury", treasury_);
        emit SlashTreasurySet(treasury_);
    }

    /// @notice Works once, since whatever reports volume can hand out reputation.
    function setMarket(IClaimMarket market_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        if (address(market) != address(0)) revert MarketAlreadySet(address(market));
        if (address(market_).code.length == 0) revert RuleNamesNobody("market");
        market = market_;
        emit MarketSet(address(market_));
    }

    function minBond() external view returns (uint256) {
        return _versions[version()].minBond;
    }

    function rulesAt(uint256 version_) external view returns (Rules memory) {
        return _versions[version_];
    }

    /// @notice The rules for a question that is asked now.
    function currentRules() public view returns (Rules memory) {
        return _versions[version()];
    }

    function version() public view returns (uint32) {
        return uint32(_versions.length - 1);
    }

    function _publish(Rules memory rules) private {
        _versions.push(rules);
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
