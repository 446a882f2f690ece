// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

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

/// @notice The validators' governed parameters. A change makes a new version and leaves the old ones as they were, so a
/// question keeps the rules that it was asked under. Only governance can call the setters.
/// @dev "Governance" is the holder of `DEFAULT_ADMIN_ROLE` in OpenZeppelin's `AccessControl`, which the contract also
/// has.
interface IValidatorRules {
    /// @notice A new version of the rules applies to questions that are asked from now on.
    event RulesSet(uint256 indexed version, Rules rules);

    /// @notice Governance named the account that receives slashed bonds.
    event SlashTreasurySet(address indexed treasury);

    /// @notice The validators were bound to a market, for good.
    event MarketSet(address indexed market);

    /// @notice The value for `rule` must be from `least` to `most`.
    error RuleOutOfRange(string rule, uint256 value, uint256 least, uint256 most);

    /// @notice The address for `rule` is zero, or for the market, holds no contract.
    error RuleNamesNobody(string rule);

    /// @notice The market has been named, and cannot change.
    error MarketAlreadySet(address market);

    /// @notice Sets the least bond that can vote on or dispute a new question, from 1,000 to 1,000,000 VLR.
    function setMinBond(uint256 amount) external;

    /// @notice Sets what a disputer must post, from 100 to 100,000 VLR.
    function setDisputeBond(uint256 amount) external;

    /// @notice Sets how many validators must vote for an outcome to be proposed, from 2 to 100.
    function setMinTurnout(uint256 validators) external;

    /// @notice Names the council for new questions. Those already asked keep theirs.
    function setCouncil(address council) external;

    /// @notice Sets how long the council has to rule, in seconds, from 3 to 30 days.
    function setCouncilPeriod(uint256 period) external;

    /// @notice Sets the four slashes, in basis points of a validator's bond.
    /// @param wrong For a vote against the final answer, from 100 to 2,000.
    /// @param conflict For signing both YES and NO, from 1,000 to 5,000.
    /// @param fabrication For fabricated evidence, from 2,500 to 7,500.
    /// @param idle For each market missed while idle, from 0 to 200.
    function setSlashRates(uint256 wrong, uint256 conflict, uint256 fabrication, uint256 idle) external;

    /// @notice Names the treasury. This applies at once, also to questions already asked.
    function setSlashTreasury(address treasury_) external;

    /// @notice Names the market. It works once, since whatever reports volume can hand out reputation.
    function setMarket(address market_) external;

    /// @notice The rules for a question that is asked now.
    function currentRules() external view returns (Rules memory);

    /// @notice The rules of one version. Reverts for a version above `version()`.
    function rulesAt(uint256 version_) external view returns (Rules memory);

    /// @notice The number of the current rules. The first is zero.
    function version() external view returns (uint32);

    /// @notice The least that a validator must bond under the current rules.
    function minBond() external view returns (uint256);

    /// @notice Each minimum bond that some version of the rules has, once.
    function minBonds() external view returns (uint256[] memory);

    /// @notice The account that receives slashed bonds and lost dispute bonds.
    function treasury() external view returns (address);

    /// @notice The market whose volume earns reputation and whose fees are shared. Zero until there is one.
    function market() external view returns (address);
}
