// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Checkpoints} from "@openzeppelin/contracts/utils/structs/Checkpoints.sol";
import {IValidatorFees} from "../../interfaces/IValidatorFees.sol";
import {IValidatorRules} from "../../interfaces/IValidatorRules.sol";
import {Controlled} from "./Controlled.sol";
import {IClaimMarket} from "./IClaimMarket.sol";
import {EVIDENCE_WINDOW} from "./Poll.sol";
import {Transfers} from "./Transfers.sol";

/// @notice Shares the market's validator fees among active validators.
/// @dev An inactive validator keeps accruing fees until someone settles that account. Those fees then go back to the
/// active validators.
contract ValidatorFees is IValidatorFees, Controlled, ReentrancyGuardTransient {
    using Checkpoints for Checkpoints.Trace256;
    using Transfers for IERC20;

    /// @param until The share earns from what is shared out up to this time.
    /// @param counted The fees per share up to which `earned` is reckoned.
    struct Account {
        uint96 share;
        uint40 until;
        uint256 counted;
        uint256 earned;
    }

    uint256 private constant PRECISION = 1e36;

    /// @inheritdoc IValidatorFees
    address public immutable collateral;

    /// @inheritdoc IValidatorFees
    uint256 public totalShares;

    /// @inheritdoc IValidatorFees
    uint256 public allotted;

    /// @inheritdoc IValidatorFees
    uint40 public heldUntil;

    mapping(address validator => Account) private _accounts;

    /// @dev All fees per share so far, by time.
    Checkpoints.Trace256 private _perShare;

    constructor(IValidatorRules rules_, IERC20 collateral_) Controlled(rules_) {
        collateral = address(collateral_);
    }

    /// @inheritdoc IValidatorFees
    function collect() external nonReentrant {
        _collect();
    }

    /// @inheritdoc IValidatorFees
    function claim(address to) external nonReentrant returns (uint256 amount) {
        _collect();
        Account storage account = _accrue(msg.sender);
        // Less than was earned only if governance gave away fees that were still at the market.
        amount = Math.min(account.earned, IERC20(collateral).balanceOf(address(this)));
        account.earned -= amount;
        allotted -= amount;
        emit FeesClaimed(msg.sender, to, amount);
        IERC20(collateral).give(to, amount);
    }

    /// @inheritdoc IValidatorFees
    function renewShare(address validator, uint96 bond, uint40 until) external onlyController {
        _shareOut();
        Account storage account = _accrue(validator);
        if (totalShares == 0) heldUntil = uint40(block.timestamp) + EVIDENCE_WINDOW;
        totalShares = totalShares - account.share + bond;
        (account.share, account.until, account.counted) = (bond, until, _perShare.latest());
    }

    /// @inheritdoc IValidatorFees
    /// @dev A share falls with the bond but rises only with a vote, which locks it. A borrowed bond earns nothing.
    function limitShare(address validator, uint96 bond) external onlyController {
        if (_accounts[validator].share > bond) _shareOut();
        Account storage account = _accrue(validator);
        if (account.share <= bond) return;
        totalShares -= account.share - bond;
        account.share = bond;
    }

    /// @inheritdoc IValidatorFees
    function shareOf(address validator) external view returns (uint256 share, uint256 until) {
        Account storage account = _accounts[validator];
        return (block.timestamp > account.until ? 0 : account.share, account.until);
    }

    function _collect() private {
        IClaimMarket market = _payingMarket();
        if (address(market) != address(0)) market.withdrawFees(address(this));
        _shareOut();
    }

    /// @dev Runs before any share changes, so that fees go to those who were active when they were paid. It counts what
    /// waits at the market without pulling it, since a paused or blacklisting token must not block a vote.
    function _shareOut() private {
        if (totalShares == 0 || block.timestamp < heldUntil) return;
        IClaimMarket market = _payingMarket();
        uint256 waiting = address(market) == address(0) ? 0 : market.validatorFees();
        uint256 amount = Math.saturatingSub(IERC20(collateral).balanceOf(address(this)) + waiting, allotted);
        if (amount == 0) return;
        allotted += amount;
        _perShare.push(block.timestamp, _perShare.latest() + Math.mulDiv(amount, PRECISION, totalShares));
        emit FeesShared(amount, totalShares);
    }

    function _accrue(address validator) private returns (Account storage account) {
        account = _accounts[validator];
        uint256 share = account.share;
        if (share == 0) return account;

        uint256 latest = _perShare.latest();
        uint256 earnedTo = latest;
        if (block.timestamp > account.until) {
            earnedTo = Math.max(_perShare.upperLookupRecent(account.until), account.counted);
            allotted -= Math.mulDiv(share, latest - earnedTo, PRECISION);
            totalShares -= share;
            account.share = 0;
        }
        account.earned += Math.mulDiv(share, earnedTo - account.counted, PRECISION);
        account.counted = latest;
    }

    /// @dev Zero if there is none, or governance has given it another pool.
    function _payingMarket() private view returns (IClaimMarket market) {
        market = IClaimMarket(rules.market());
        if (address(market) != address(0) && market.validatorPool() != address(this)) delete market;
    }
}
