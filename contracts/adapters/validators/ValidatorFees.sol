// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IValidatorFees} from "../../interfaces/IValidatorFees.sol";
import {IValidatorRules} from "../../interfaces/IValidatorRules.sol";
import {Controlled} from "./Controlled.sol";
import {IClaimMarket} from "./IClaimMarket.sol";
import {EVIDENCE_WINDOW} from "./Poll.sol";
import {Transfers} from "./Transfers.sol";

/// @notice Shares the market's validator fees among active validators.
/// @dev The market does not say when a fee was paid. So a share that has lapsed takes part in one more sharing, which
/// holds the last fees that it earned, and ends there. What has been shared out is never taken back.
contract ValidatorFees is IValidatorFees, Controlled, ReentrancyGuardTransient {
    using Transfers for IERC20;

    /// @param until The midnight, UTC, at which the share lapses.
    /// @param counted The fees per share up to which `earned` is reckoned.
    struct Account {
        uint96 share;
        uint40 until;
        uint256 counted;
        uint256 earned;
    }

    /// @notice The shares that lapse at one midnight.
    /// @param perShare All fees per share when they ended.
    struct Lapse {
        uint256 shares;
        uint256 perShare;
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

    /// @dev The last midnight whose shares have ended.
    uint40 private _endedTo;

    /// @dev The fees that came while nobody was active, which wait for `heldUntil`.
    uint256 private _held;

    /// @dev All fees per share so far.
    uint256 private _perShare;

    mapping(address validator => Account) private _accounts;
    mapping(uint40 midnight => Lapse) private _lapses;

    /// @notice Never raised. It is declared because the ABI of version 0.1.0 has it.
    error CheckpointUnorderedInsertion();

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
        if (totalShares == 0) (heldUntil, _held) = (uint40(block.timestamp) + EVIDENCE_WINDOW, _unshared());
        _setShare(account, 0);
        account.until = uint40(Math.ceilDiv(until, 1 days) * 1 days);
        // A vote can be settled long after the time for which it made its validator active.
        if (account.until > _endedTo) _setShare(account, bond);
    }

    /// @inheritdoc IValidatorFees
    /// @dev A share falls with the bond but rises only with a vote, which locks it. A borrowed bond earns nothing.
    function limitShare(address validator, uint96 bond) external onlyController {
        Account storage account = _accounts[validator];
        if (account.share == 0 || (account.share <= bond && block.timestamp < account.until)) return;
        _shareOut();
        if (_accrue(validator).share > bond) _setShare(account, bond);
    }

    /// @inheritdoc IValidatorFees
    function shareOf(address validator) external view returns (uint256 share, uint256 until) {
        Account storage account = _accounts[validator];
        return (block.timestamp < account.until ? account.share : 0, account.until);
    }

    function _collect() private {
        IClaimMarket market = _payingMarket();
        if (address(market) != address(0)) market.withdrawFees(address(this));
        _shareOut();
    }

    /// @dev Runs before any share changes, so that fees go to those who were active when they were paid.
    function _shareOut() private {
        uint256 amount = totalShares == 0 ? 0 : _unshared();
        if (block.timestamp < heldUntil) amount = Math.saturatingSub(amount, _held);
        if (amount != 0) {
            allotted += amount;
            _perShare += Math.mulDiv(amount, PRECISION, totalShares);
            emit FeesShared(amount, totalShares);
        }
        _endLapsedShares();
    }

    /// @dev The loop runs 34 times at most: it ran when each share was set, and none lasts longer than that many days.
    function _endLapsedShares() private {
        uint40 today = uint40(block.timestamp - (block.timestamp % 1 days));
        for (uint40 midnight = _endedTo + 1 days; midnight <= today && totalShares != 0; midnight += 1 days) {
            Lapse storage lapse = _lapses[midnight];
            if (lapse.shares == 0) continue;
            totalShares -= lapse.shares;
            lapse.perShare = _perShare;
        }
        _endedTo = today;
    }

    function _accrue(address validator) private returns (Account storage account) {
        account = _accounts[validator];
        bool ended = account.until <= _endedTo;
        if (account.share != 0) {
            uint256 earnedTo = ended ? _lapses[account.until].perShare : _perShare;
            account.earned += Math.mulDiv(account.share, earnedTo - account.counted, PRECISION);
        }
        if (ended) account.share = 0;
        account.counted = _perShare;
    }

    /// @dev The account must have been accrued.
    function _setShare(Account storage account, uint96 share) private {
        Lapse storage lapse = _lapses[account.until];
        lapse.shares = lapse.shares - account.share + share;
        totalShares = totalShares - account.share + share;
        account.share = share;
    }

    /// @dev Counts what waits at the market without pulling it, since a paused or blacklisting token must not block a
    /// vote.
    function _unshared() private view returns (uint256) {
        IClaimMarket market = _payingMarket();
        uint256 waiting = address(market) == address(0) ? 0 : market.validatorFees();
        return Math.saturatingSub(IERC20(collateral).balanceOf(address(this)) + waiting, allotted);
    }

    /// @dev Zero if there is none, or governance has given it another pool.
    function _payingMarket() private view returns (IClaimMarket market) {
        market = IClaimMarket(rules.market());
        if (address(market) != address(0) && market.validatorPool() != address(this)) delete market;
    }
}
