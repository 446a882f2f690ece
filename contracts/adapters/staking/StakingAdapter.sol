// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Child} from "../../interfaces/ICompositeAdapter.sol";
import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";
import {IOracleAdapter, Outcome, Question, Source} from "../../interfaces/IOracleAdapter.sol";
import {ISupportsInterface} from "../../interfaces/ISupportsInterface.sol";
import {IWaitsTurn, Prior} from "../../interfaces/IWaitsTurn.sol";
import {Purse} from "../bonded/Purse.sol";
import {Family} from "../composite/Family.sol";
import {Operator} from "../Condition.sol";
import {OracleAdapter} from "../OracleAdapter.sol";
import {Turn, Turns} from "../Turns.sol";
import {ArbitratorChecker} from "./ArbitratorChecker.sol";
import {Arbitration, Arbitrators} from "./Arbitrators.sol";
import {IArbitrated} from "./IArbitrated.sol";
import {Book, Stake, StakeBook, StakeKind} from "./StakeBook.sol";
import {AMBIGUOUS_ANSWER, Form, StakingTerms} from "./StakingTerms.sol";

/// @notice An answer is staked here, and stands unless a round twice as large is staked on another. A large enough
/// round hands the question to an arbitrator, which is any other adapter where people answer.
/// @dev Anyone's contract can be the token or the arbitrator. Staking never calls the arbitrator, so it cannot block a
/// challenge, and each wait for either has an end. While a question is pending, its record holds the answer that stands.
contract StakingAdapter is OracleAdapter, Purse, IWaitsTurn, IArbitrated {
    using Arbitrators for Arbitration;
    using SafeERC20 for IERC20;
    using StakeBook for Book;

    /// @notice `Staking`: the next round can be filled. `Frozen`: the same, but the token was seen to refuse this
    /// adapter, so the time to challenge must start again. `Escalated`: the arbitrator is to be asked. `Arbitrating`: it was.
    enum Phase {
        Staking,
        Frozen,
        Escalated,
        Arbitrating
    }

    /// @notice Where a question stands.
    /// @param proposer The payee of `propose`, until someone challenges it. Their stake is in the book only from then.
    /// @param until While a round can be challenged, when that ends. Else the question cannot be closed before this.
    /// @param rounds How many are full.
    /// @param sponsors How many rewards were given. Zero once they are earned.
    /// @param turnSeen Its priors have been seen to be all `Unanswered`.
    struct State {
        address proposer;
        uint40 until;
        uint8 rounds;
        uint24 sponsors;
        Phase phase;
        bool turnSeen;
    }

    /// @notice A stake, as `stakesOf` gives it.
    /// @param isLocked It is in a full round, or is a validity bond.
    /// @param isDue The question is final, and `payOut` has something for it.
    struct StakeView {
        Stake stake;
        bool isLocked;
        bool isDue;
    }

    /// @dev Nobody has its key.
    address private constant BURN = 0x000000000000000000000000000000000000dEaD;

    /// @dev A fifth of the losing stakes is burned, or someone on both sides could stall for nothing.
    uint256 private constant BURN_DIVISOR = 5;

    /// @dev A stake is a hundredth of its round at least, which bounds the work of paying a round out.
    uint256 private constant SMALLEST_STAKE_DIVISOR = 100;

    uint256 private constant MAX_DOUBLINGS = 10;
    uint256 private constant MAX_BOND = type(uint96).max >> MAX_DOUBLINGS;
    uint256 private constant MIN_LIVENESS = 2 hours;
    uint256 private constant MAX_LIVENESS = 30 days;

    /// @dev How long past its own deadline the arbitrator is waited for. That leaves room for three lost votes at UMA.
    uint256 private constant ARBITRATOR_PATIENCE = 120 days;

    /// @dev What a call that may fail is given. Each is several times what it needs.
    uint256 private constant ARBITRATOR_GAS = 3_000_000;
    uint256 private constant TOKEN_GAS = 200_000;

    /// @notice What `sourcesOf` checks the arbitrator's terms with. The adapter creates it.
    ArbitratorChecker public immutable arbitratorChecker = new ArbitratorChecker();

    /// @notice What `sendOut` would burn of a final question's stakes.
    mapping(bytes32 id => uint256) public unburned;

    mapping(bytes32 id => State) private _states;
    mapping(bytes32 id => Book) private _books;
    mapping(bytes32 id => Arbitration) private _arbitrations;

    /// @notice Someone staked on an answer. `Proposed` follows if that filled the round.
    /// @param index Its place in `stakesOf`.
    event Staked(bytes32 indexed id, address indexed staker, uint256 index, uint8 round, int256 value, uint256 amount);
    /// @notice Someone posted a validity bond.
    /// @param index Its place in `stakesOf`.
    event ValidityBonded(bytes32 indexed id, address indexed refundTo, uint256 index, uint256 amount);
    /// @notice A staker left a round that their answer had not filled.
    event Unstaked(bytes32 indexed id, address indexed staker, uint256 index, uint256 amount);
    /// @notice A staker can withdraw a stake, with what it won.
    event StakeReleased(bytes32 indexed id, address indexed staker, uint256 amount);
    /// @notice A proposal stood unchallenged, and its payee was sent the bond and the reward. If the token refuses that,
    /// `StakeReleased` takes its place.
    event ProposerPaid(bytes32 indexed id, address indexed payee, uint256 amount);
    /// @notice The question's priors all went `Unanswered`. It cannot be closed before `openUntil`.
    event TurnBegan(bytes32 indexed id, uint40 openUntil);
    /// @notice The token refuses this adapter, so the answer does not stand until it could be challenged again.
    event Frozen(bytes32 indexed id);
    /// @notice A round reached `escalateAt`. `resolve` hands the question to the arbitrator.
    event Escalated(bytes32 indexed id);
    /// @notice The question was put to the arbitrator.
    /// @param attemptId Its id there.
    /// @param isLast Always true, since the arbitrator's answer is the question's.
    event AttemptBegan(bytes32 indexed id, bytes32 indexed attemptId, bool isLast);
    /// @notice The arbitrator gave back a reward that nobody earned there.
    event RewardRecovered(bytes32 indexed id, uint256 amount);
    /// @notice Part of the losing stakes was burned, or went to the validators' pool.
    event SentOut(bytes32 indexed id, address indexed to, uint256 amount);

    /// @notice The terms' liveness, in seconds, is not from `shortest` to `longest`.
    error LivenessOutOfRange(uint256 liveness, uint256 shortest, uint256 longest);
    /// @notice The terms' bond is not from `least` to `most`.
    error BondOutOfRange(uint256 bond, uint256 least, uint256 most);
    /// @notice `escalateAt` must be above the bond, and within ten doublings of it.
    error EscalationOutOfRange(uint256 escalateAt, uint256 least, uint256 most);
    /// @notice The arbitrator's reward is above half the bond, so the losing stakes might not cover it.
    error ArbitratorRewardTooLarge(uint256 reward, uint256 most);
    /// @notice A yes or no question takes no condition, and a choice needs "at most" its count of 2 to 32 outcomes.
    error ConditionMisfit();
    /// @notice There is no contract at the token's address.
    error NotAToken(address token);
    /// @notice The arbitrator is this adapter, is made of others, or neither takes proposals nor has validators.
    error NotAnArbitrator(address account);
    /// @notice From `arbitratorChecker`: the arbitrator is asked for another form, condition or count than the stakers.
    error ArbitratorAsksOtherwise();
    /// @notice From `arbitratorChecker`: the arbitrator would not take the question, because of this field of its terms.
    error ArbitratorTermsUnfit(string field);
    /// @notice The question's time has not passed.
    error TooEarlyToAnswer(uint256 time, uint256 blockTime);
    /// @notice An earlier source in the question's list is still pending, or has answered.
    error OutOfTurn(bytes32 id, Turn turn);
    /// @notice The question cannot be answered with this value.
    error NotAnAnswer(int256 value);
    /// @notice The first round is full. Challenge it with `stake`.
    error ProposalStands(bytes32 id);
    /// @notice The bond is above what the caller agreed to.
    error BondAboveMax(uint256 bond, uint256 maxBond);
    /// @notice Only the round `open`, counted from 0, takes stakes.
    error WrongRound(uint256 round, uint256 open);
    /// @notice A challenge must be on another answer than the one that stands.
    error SameAnswer();
    /// @notice The time to challenge is over.
    error ChallengeTooLate(uint256 endedAt, uint256 blockTime);
    /// @notice Staking is over, and the arbitrator decides.
    error WithArbitrator(bytes32 id);
    /// @notice A stake must be `least` or more.
    error StakeTooSmall(uint256 amount, uint256 least);
    /// @notice The stake at `index` is another's, is in a full round, or was taken out.
    error CannotUnstake(bytes32 id, uint256 index);
    /// @notice Nothing is paid out until the question is final.
    error NotFinal(bytes32 id);
    /// @notice The reward at `index` was earned, or was never given.
    error RewardNotHeld(bytes32 id, uint256 index);
    /// @notice No reward of this question is with its arbitrator.
    error NothingToRecover(bytes32 id);
    /// @notice A call to the token or the arbitrator failed, perhaps for want of gas. Call again with more.
    error CallStarved(uint256 gas, uint256 needed);
    /// @notice Someone other than the adapter called a function that is its own.
    error OnlyAdapterItself(address caller);

    /// @dev Such a function is external only so that the adapter can survive its failure.
    modifier onlySelf() {
        if (msg.sender != address(this)) revert OnlyAdapterItself(msg.sender);
        _;
    }

    // Putting money in.

    /// @inheritdoc IOptimisticAdapter
    function sponsor(
        Question calldata question,
        uint256 reward,
        address refundTo
    ) external nonReentrant returns (bytes32 id) {
        id = ask(question);
        State storage state = _pending(id);
        if (reward != 0) _addSponsorship(id, state.sponsors++, _tokenOf(question), reward, refundTo);
    }

    /// @notice Asks the question if need be, and vouches that it has an answer. If it ends `Ambiguous`, the bond goes to
    /// those who staked on that.
    /// @param refundTo Gets the bond back on any other outcome.
    function postValidityBond(
        Question calldata question,
        uint96 amount,
        address refundTo
    ) external nonReentrant returns (bytes32 id) {
        _checkRecipient(refundTo);
        if (amount == 0) revert StakeTooSmall(0, 1);
        id = ask(question);
        _pending(id);
        Book storage book = _books[id];
        emit ValidityBonded(id, refundTo, book.stakes.length, amount);
        book.stakes.push(Stake(refundTo, amount, 0, 0, StakeKind.Validity, 0));
        book.validity += amount;
        _pull(_tokenOf(question), amount);
    }

    /// @notice Fills the first round alone. Any stakes that were gathering in it can be taken back.
    /// @param value 1e18 for yes, 0 for no, 0.5e18 for ambiguous. For a number or a choice, that value, or the largest
    /// `int256` for ambiguous.
    /// @param evidence Goes into `Proposed`, never into the text that voters read.
    /// @param payee Gets the bond back, and the reward, if the answer stands.
    /// @param maxBond The call reverts rather than pull more than this.
    function propose(
        Question calldata question,
        int256 value,
        string calldata evidence,
        address payee,
        uint256 maxBond
    ) external nonReentrant {
        _checkRecipient(payee);
        bytes32 id = idOf(question);
        StakingTerms memory terms = _termsOf(question);
        (State storage state, int192 answer) = _admit(id, question.time, terms, value);
        if (state.rounds != 0) revert ProposalStands(id);
        if (terms.bond > maxBond) revert BondAboveMax(terms.bond, maxBond);

        state.proposer = payee;
        emit Proposed(id, payee, value, evidence);
        _stand(id, terms, answer);
        _pull(terms.token, terms.bond);
    }

    /// @notice Stakes on an answer in the open round. The first answer whose stakes fill the round stands.
    /// @param round Counted from 0, so that a stake never lands in another round than was meant.
    /// @param value As `propose` takes it.
    /// @param most No more is pulled than the answer lacks. To be sure of filling the round, give its whole size, since
    /// others can leave it first.
    /// @param staker Can take the stake out, and gets what it wins.
    /// @return amount What was pulled from the caller.
    function stake(
        Question calldata question,
        uint8 round,
        int256 value,
        uint256 most,
        address staker
    ) external nonReentrant returns (uint96 amount) {
        _checkRecipient(staker);
        bytes32 id = idOf(question);
        StakingTerms memory terms = _termsOf(question);
        (State storage state, int192 answer) = _admit(id, question.time, terms, value);
        if (round != state.rounds) revert WrongRound(round, state.rounds);
        if (round != 0) _checkChallenge(id, answer);

        Book storage book = _books[id];
        uint256 lacking = terms.sizeOf(round) - book.pooled[round][answer];
        uint256 least = Math.min(lacking, Math.ceilDiv(terms.sizeOf(round), SMALLEST_STAKE_DIVISOR));
        if (most < least) revert StakeTooSmall(most, least);
        amount = uint96(Math.min(most, lacking));

        emit Staked(id, staker, book.stakes.length, round, value, amount);
        book.stakes.push(Stake(staker, amount, answer, round, StakeKind.Pooled, 0));
        book.pooled[round][answer] += amount;
        if (amount == lacking) {
            _bookProposal(id, terms);
            book.answers.push(answer);
            emit Proposed(id, staker, value, "");
            _stand(id, terms, answer);
        }
        _pull(terms.token, amount);
    }

    // Taking money out.

    /// @notice Sends the caller back stakes of theirs whose answer has not filled its round.
    /// @param indexes Positions in `stakesOf`.
    function unstake(Question calldata question, uint256[] calldata indexes, address to) external nonReentrant {
        _checkRecipient(to);
        bytes32 id = idOf(question);
        StakingTerms memory terms = _termsOf(question);
        Book storage book = _books[id];
        uint256 total;
        for (uint256 i; i < indexes.length; ++i) {
            if (indexes[i] >= book.stakes.length) revert CannotUnstake(id, indexes[i]);
            Stake storage own = book.stakes[indexes[i]];
            if (own.staker != msg.sender || own.potsPaid != 0 || _isLocked(book, own, terms)) {
                revert CannotUnstake(id, indexes[i]);
            }
            own.potsPaid = StakeBook.CLOSED;
            book.pooled[own.round][own.answer] -= own.amount;
            total += own.amount;
            emit Unstaked(id, msg.sender, indexes[i], own.amount);
        }
        IERC20(terms.token).safeTransfer(to, total);
    }

    /// @notice Lets the owners of these stakes on a final question withdraw what is theirs. Anyone can call it.
    /// @param indexes Positions in `stakesOf`. One that has nothing due is passed over.
    function payOut(Question calldata question, uint256[] calldata indexes) external nonReentrant {
        bytes32 id = _final(question);
        StakingTerms memory terms = _termsOf(question);
        Book storage book = _books[id];
        for (uint256 i; i < indexes.length; ++i) {
            Stake storage each = book.stakes[indexes[i]];
            _release(id, terms.token, each.staker, book.take(each, terms, _outcomeOf(id)));
        }
    }

    /// @notice Lets sponsors withdraw the rewards that nobody earned on a final question. Anyone can call it.
    /// @param indexes Positions in `sponsorsOf`.
    function refund(Question calldata question, uint256[] calldata indexes) external nonReentrant {
        bytes32 id = _final(question);
        address token = _tokenOf(question);
        for (uint256 i; i < indexes.length; ++i) {
            if (indexes[i] >= _states[id].sponsors) revert RewardNotHeld(id, indexes[i]);
            _refundSponsorship(id, indexes[i], token);
        }
    }

    /// @notice Fetches a reward that nobody earned at a final question's arbitrator, for `payOut` to share. Anyone can
    /// call it.
    function recoverReward(Question calldata question) external nonReentrant {
        bytes32 id = _final(question);
        if (address(_arbitrations[id].rewardReturn) == address(0)) revert NothingToRecover(id);
        uint256 amount = _arbitrations[id].recoverReward(_termsOf(question));
        emit RewardRecovered(id, amount);
        _share(id, amount);
    }

    /// @notice Burns what a final question's losers leave to nobody, and pays the validators' pool if they arbitrated.
    /// Anyone can call it.
    function sendOut(Question calldata question) external nonReentrant {
        bytes32 id = _final(question);
        StakingTerms memory terms = _termsOf(question);
        (uint256 burned, address pool) = (unburned[id], _arbitrations[id].validatorPool);
        delete unburned[id];
        delete _arbitrations[id].validatorPool;
        if (burned != 0) _send(id, terms.token, BURN, burned);
        if (pool != address(0)) _send(id, terms.token, pool, terms.arbitratorReward);
    }

    // Reading.

    /// @inheritdoc IOptimisticAdapter
    function bondOf(Question calldata question) external pure returns (address token, uint256 amount) {
        StakingTerms memory terms = _termsOf(question);
        return (terms.token, terms.bond);
    }

    /// @notice Where a question stands.
    /// @return state All zero for a question that nobody asked, and for one whose proposal stood unchallenged.
    /// @return answer While it is pending, that of the last full round. The largest `int192` stands for ambiguous.
    /// @return reward What its sponsors gave, unless that has been earned.
    /// @return validity The sum of its validity bonds.
    /// @return stakes How many entries `stakesOf` has.
    function stateOf(
        bytes32 id
    ) external view returns (State memory state, int192 answer, uint256 reward, uint256 validity, uint256 stakes) {
        state = _states[id];
        if (_outcomeOf(id) == Outcome.Pending) answer = _recordOf(id).value;
        return (state, answer, _rewardBetween(id, 0, state.sponsors), _books[id].validity, _books[id].stakes.length);
    }

    /// @inheritdoc IArbitrated
    function arbitrationOf(
        Question calldata question
    ) external view returns (Arbitration memory arbitration, Question memory attempt) {
        Arbitration storage stored = _arbitrations[idOf(question)];
        return (stored, stored.questionOf(question.time, _termsOf(question)));
    }

    /// @notice Up to `count` of a question's stakes and validity bonds. A proposal is added to them only once it is
    /// challenged.
    function stakesOf(
        Question calldata question,
        uint256 from,
        uint256 count
    ) external view returns (StakeView[] memory page) {
        bytes32 id = idOf(question);
        (StakingTerms memory terms, Outcome outcome) = (_termsOf(question), _outcomeOf(id));
        Book storage book = _books[id];
        page = new StakeView[](Math.min(count, Math.saturatingSub(book.stakes.length, from)));
        for (uint256 i; i < page.length; ++i) {
            Stake storage each = book.stakes[from + i];
            bool isDue = outcome != Outcome.Pending && book.isDue(each, terms, outcome);
            page[i] = StakeView(each, _isLocked(book, each, terms), isDue);
        }
    }

    /// @notice A page of the accounts that a question's rewards go back to, with zero for those that have.
    function sponsorsOf(bytes32 id, uint256 from, uint256 count) external view returns (address[] memory page) {
        page = new address[](count);
        for (uint256 i; i < count; ++i) page[i] = _refundToOf(id, from + i);
    }

    /// @notice The priors; the token, with the largest round as its bond; then the arbitrator and its own sources.
    /// @dev Reverts on terms that `arbitratorChecker` refuses, so that no registry allows them.
    function sourcesOf(Question calldata question) external view returns (Source[] memory sources) {
        StakingTerms memory terms = _termsOf(question);
        _checkSizes(terms);
        arbitratorChecker.check(question);
        sources = Turns.asSources(terms.priors, 1);
        sources[terms.priors.length] = Source(terms.token, 0, terms.largestRound());
        Child memory sample = Child(
            terms.arbitrator,
            Question(question.time, question.deadline, terms.arbitratorTerms)
        );
        return Family.withSourcesOf(sources, sample, new Prior[](0));
    }

    /// @inheritdoc IWaitsTurn
    function priorsOf(Question calldata question) external pure returns (Prior[] memory) {
        return _termsOf(question).priors;
    }

    /// @notice Adds `IOptimisticAdapter`, `IWaitsTurn` and `IArbitrated` to the interfaces that every adapter has.
    function supportsInterface(
        bytes4 interfaceId
    ) public view override(OracleAdapter, ISupportsInterface) returns (bool) {
        return
            interfaceId == type(IOptimisticAdapter).interfaceId ||
            interfaceId == type(IWaitsTurn).interfaceId ||
            interfaceId == type(IArbitrated).interfaceId ||
            super.supportsInterface(interfaceId);
    }

    // Calls to the arbitrator that may fail.

    /// @notice Asks the arbitrator, and gives it 72 hours at least. Only the adapter may call it.
    function handOver(Question calldata question) external onlySelf {
        bytes32 id = idOf(question);
        uint256 deadline = Math.max(question.deadline, block.timestamp + MIN_WINDOW);
        deadline = Math.min(deadline, question.time + MAX_WINDOW);
        _states[id].phase = Phase.Arbitrating;
        emit AttemptBegan(id, _arbitrations[id].open(id, question.time, uint40(deadline), _termsOf(question)), true);
    }

    /// @notice Offers the arbitrator's reward. Only the adapter may call it.
    function offerReward(Question calldata question) external onlySelf {
        _arbitrations[idOf(question)].offerReward(question.time, _termsOf(question));
    }

    /// @notice Moves the arbitrator's question on, and makes its answer this one's. Only the adapter may call it.
    function follow(Question calldata question, bytes calldata proof) external onlySelf {
        bytes32 id = idOf(question);
        StakingTerms memory terms = _termsOf(question);
        Question memory attempt = _arbitrations[id].questionOf(question.time, terms);
        Outcome outcome = terms.arbitrator.resolve(attempt, proof);
        if (outcome == Outcome.Pending) return;

        int256 value = _valueOf(outcome);
        if (terms.form != Form.YesOrNo) {
            if (outcome == Outcome.Ambiguous) value = type(int256).max;
            else (, value) = terms.arbitrator.answerOf(terms.arbitrator.idOf(attempt));
        }
        (bool isValid, int192 answer) = terms.answerFor(value);
        // An arbitrator whose terms ask for another kind of answer has not answered this question.
        _conclude(id, terms, isValid && terms.outcomeOf(answer) == outcome ? outcome : Outcome.Unanswered, answer);
    }

    // The life cycle.

    /// @dev The arbitrator is not shown its terms until a challenge, as that would add a third to the gas of a question
    /// that has none. `sourcesOf` checks them, and a client tries them with `eth_call`.
    function _ask(bytes32, Question calldata question) internal view override {
        StakingTerms memory terms = _termsOf(question);
        if (terms.liveness < MIN_LIVENESS || terms.liveness > MAX_LIVENESS) {
            revert LivenessOutOfRange(terms.liveness, MIN_LIVENESS, MAX_LIVENESS);
        }
        _checkSizes(terms);
        _checkCondition(terms);
        if (terms.token.code.length == 0) revert NotAToken(terms.token);
        Turns.validate(terms.priors);

        IOracleAdapter arbitrator = terms.arbitrator;
        if (address(arbitrator) == address(this) || !Arbitrators.isAnsweredByPeople(arbitrator)) {
            revert NotAnArbitrator(address(arbitrator));
        }
    }

    function _resolve(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override nonReentrant returns (uint256) {
        State storage state = _states[id];
        StakingTerms memory terms = _termsOf(question);
        bool isOver;
        if (state.phase == Phase.Arbitrating) isOver = _awaitArbitrator(id, question, proof);
        else if (state.phase == Phase.Escalated) isOver = _escalate(question, terms, state.until);
        else if (state.rounds != 0) isOver = _awaitChallenge(id, terms, question.deadline);
        else isOver = _awaitAnswer(id, terms, question.deadline);
        if (isOver) _conclude(id, terms, Outcome.Unanswered, 0);
        return 0;
    }

    /// @dev This and the next three return whether the question is to be closed as `Unanswered`.
    function _awaitAnswer(bytes32 id, StakingTerms memory terms, uint256 deadline) private returns (bool) {
        Turn turn = _takeTurn(id, terms);
        if (turn != Turn.Ours) return turn == Turn.Passed;
        return block.timestamp >= Math.max(deadline, _states[id].until);
    }

    function _awaitChallenge(bytes32 id, StakingTerms memory terms, uint256 deadline) private returns (bool) {
        State storage state = _states[id];
        bool wasFrozen = state.phase == Phase.Frozen;
        if (!wasFrozen && block.timestamp < state.until) return false;

        // Tokens have no common way to show a blacklist or a pause, but they refuse even a transfer of nothing.
        if (!_tryTransfer(terms.token, address(this), 0)) {
            if (wasFrozen) return block.timestamp >= Math.max(deadline, state.until);
            (state.phase, state.until) = (Phase.Frozen, _after(MIN_WINDOW));
            emit Frozen(id);
        } else if (wasFrozen) {
            (state.phase, state.until) = (Phase.Staking, _after(terms.liveness));
            emit Reopened(id, state.until);
        } else {
            int192 answer = _recordOf(id).value;
            _conclude(id, terms, terms.outcomeOf(answer), answer);
        }
        return false;
    }

    /// @dev A refusal may pass, so it closes the question only from `until` on. One of the reward alone stops nothing.
    function _escalate(Question calldata question, StakingTerms memory terms, uint256 until) private returns (bool) {
        if (!_tryCall(address(this), abi.encodeCall(this.handOver, (question)), ARBITRATOR_GAS)) {
            return block.timestamp >= until;
        }
        if (terms.arbitratorReward != 0) {
            _tryCall(address(this), abi.encodeCall(this.offerReward, (question)), ARBITRATOR_GAS);
        }
        return false;
    }

    function _awaitArbitrator(bytes32 id, Question calldata question, bytes calldata proof) private returns (bool) {
        if (block.timestamp < _arbitrations[id].deadline + ARBITRATOR_PATIENCE) {
            this.follow(question, proof);
            return false;
        }
        // With no proof, so that a false one cannot hide an answer.
        _tryCall(address(this), abi.encodeCall(this.follow, (question, "")), ARBITRATOR_GAS);
        return _outcomeOf(id) == Outcome.Pending;
    }

    /// @dev Reverts unless the question takes stakes, and `value` answers it.
    function _admit(
        bytes32 id,
        uint256 time,
        StakingTerms memory terms,
        int256 value
    ) private returns (State storage state, int192 answer) {
        state = _pending(id);
        if (block.timestamp <= time) revert TooEarlyToAnswer(time, block.timestamp);
        if (state.phase >= Phase.Escalated) revert WithArbitrator(id);
        Turn turn = _takeTurn(id, terms);
        if (turn != Turn.Ours) revert OutOfTurn(id, turn);
        bool isValid;
        (isValid, answer) = terms.answerFor(value);
        if (!isValid) revert NotAnAnswer(value);
    }

    function _takeTurn(bytes32 id, StakingTerms memory terms) private returns (Turn turn) {
        State storage state = _states[id];
        if (terms.priors.length == 0 || state.turnSeen) return Turn.Ours;
        turn = Turns.turn(terms.priors);
        if (turn == Turn.Ours) {
            (state.turnSeen, state.until) = (true, _after(MIN_WINDOW));
            emit TurnBegan(id, state.until);
        }
    }

    /// @dev The open round is full.
    function _stand(bytes32 id, StakingTerms memory terms, int192 answer) private {
        State storage state = _states[id];
        _recordOf(id).value = answer;
        bool escalates = terms.sizeOf(state.rounds++) >= terms.escalateAt;
        state.phase = escalates ? Phase.Escalated : Phase.Staking;
        state.until = _after(escalates ? MIN_WINDOW : terms.liveness);
        if (escalates) emit Escalated(id);
    }

    /// @dev A proposal that nobody challenges never enters the book, which saves it four storage slots.
    function _bookProposal(bytes32 id, StakingTerms memory terms) private {
        address proposer = _states[id].proposer;
        if (proposer == address(0)) return;
        delete _states[id].proposer;
        int192 answer = _recordOf(id).value;
        _books[id].stakes.push(Stake(proposer, terms.bond, answer, 0, StakeKind.Proposal, 0));
        _books[id].answers.push(answer);
    }

    /// @dev Makes the question final, and divides its money. No token or payee can keep it from ending.
    function _conclude(bytes32 id, StakingTerms memory terms, Outcome outcome, int192 answer) private {
        bool isAnswered = outcome != Outcome.Unanswered;
        _finalize(id, outcome, isAnswered && answer != AMBIGUOUS_ANSWER ? answer : _valueOf(outcome));
        State storage state = _states[id];
        if (state.rounds == 0) return;

        uint256 forfeited = outcome == Outcome.Ambiguous ? _books[id].validity : 0;
        if (state.proposer != address(0)) {
            (address proposer, uint256 due) = (state.proposer, terms.bond + forfeited + (isAnswered ? _earn(id) : 0));
            if (isAnswered) delete _states[id];
            // Sent at once, as UMA sends a bond. That saves a transaction, and a seventh of such a question's gas.
            if (isAnswered && _tryTransfer(terms.token, proposer, due)) emit ProposerPaid(id, proposer, due);
            else _release(id, terms.token, proposer, due);
            return;
        }

        (uint256 total, uint256 right) = _books[id].decide(terms, outcome, answer);
        Arbitration storage arbitration = _arbitrations[id];
        if (!isAnswered) delete arbitration.validatorPool;
        bool isRewarded = address(arbitration.rewardReturn) != address(0) || arbitration.validatorPool != address(0);
        // Two rounds in a row differ, so an arbitrated answer leaves a bond lost at least, which covers both of these.
        uint256 burned = (total - right) / BURN_DIVISOR;
        uint256 spent = burned + (isRewarded ? terms.arbitratorReward : 0);
        unburned[id] = burned;
        _share(id, total - spent + forfeited + (isAnswered && right != 0 ? _earn(id) : 0));
    }

    /// @dev Among the right stakes. If there is none, it is burned.
    function _share(bytes32 id, uint256 amount) private {
        if (_books[id].sharing == 0) unburned[id] += amount;
        else _books[id].addPot(amount);
    }

    function _earn(bytes32 id) private returns (uint256 reward) {
        reward = _rewardBetween(id, 0, _states[id].sponsors);
        _states[id].sponsors = 0;
    }

    function _release(bytes32 id, address token, address staker, uint256 amount) private {
        if (amount == 0) return;
        owed[staker][token] += amount;
        emit StakeReleased(id, staker, amount);
    }

    function _send(bytes32 id, address token, address to, uint256 amount) private {
        emit SentOut(id, to, amount);
        IERC20(token).safeTransfer(to, amount);
    }

    function _tryTransfer(address token, address to, uint256 amount) private returns (bool) {
        return _tryCall(token, abi.encodeCall(IERC20.transfer, (to, amount)), TOKEN_GAS);
    }

    /// @dev A call fails if it reverts or returns false, which counts only if it had all the gas of `limit`. No more than
    /// a word of its result is copied.
    function _tryCall(address target, bytes memory data, uint256 limit) private returns (bool ok) {
        // A call holds back a 64th, and costs a little itself.
        (uint256 before, uint256 needed) = (gasleft(), limit + limit / 16);
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            mstore(0, 1)
            ok := call(limit, target, 0, add(data, 32), mload(data), 0, 32)
            ok := and(ok, gt(mload(0), 0))
        }
        if (!ok && before < needed) revert CallStarved(before, needed);
    }

    function _checkChallenge(bytes32 id, int192 answer) private view {
        State storage state = _states[id];
        if (state.phase == Phase.Staking && block.timestamp >= state.until) {
            revert ChallengeTooLate(state.until, block.timestamp);
        }
        if (answer == _recordOf(id).value) revert SameAnswer();
    }

    function _isLocked(Book storage book, Stake storage each, StakingTerms memory terms) private view returns (bool) {
        return each.kind == StakeKind.Validity || book.counts(each, terms);
    }

    function _pending(bytes32 id) private view returns (State storage) {
        if (askedAt(id) == 0) revert NotAsked(id);
        if (_outcomeOf(id) != Outcome.Pending) revert AlreadyFinal(id, _outcomeOf(id));
        return _states[id];
    }

    function _final(Question calldata question) private view returns (bytes32 id) {
        id = idOf(question);
        if (_outcomeOf(id) == Outcome.Pending) revert NotFinal(id);
    }

    function _after(uint256 duration) private view returns (uint40) {
        return uint40(block.timestamp + duration);
    }

    /// @dev A bond of less than five units would burn nothing.
    function _checkSizes(StakingTerms memory terms) private pure {
        uint256 bond = terms.bond;
        if (bond < BURN_DIVISOR || bond > MAX_BOND) revert BondOutOfRange(bond, BURN_DIVISOR, MAX_BOND);
        if (terms.escalateAt <= bond || terms.escalateAt > bond << MAX_DOUBLINGS) {
            revert EscalationOutOfRange(terms.escalateAt, bond + 1, bond << MAX_DOUBLINGS);
        }
        if (terms.arbitratorReward > bond / 2) revert ArbitratorRewardTooLarge(terms.arbitratorReward, bond / 2);
    }

    function _checkCondition(StakingTerms memory terms) private pure {
        if (terms.form == Form.Number) return;
        (Operator operator, int192 last) = (terms.condition.operator, terms.condition.threshold);
        bool fits =
            terms.form == Form.YesOrNo
                ? operator == Operator.Above && last == 0
                : operator == Operator.AtMost && last >= 2e18 && last <= 32e18 && last % 1e18 == 0;
        if (!fits) revert ConditionMisfit();
    }

    /// @dev The first field of terms that `ask` has decoded, without decoding the rest again.
    function _tokenOf(Question calldata question) private pure returns (address) {
        return abi.decode(question.terms[abi.decode(question.terms, (uint256)):], (address));
    }

    function _termsOf(Question calldata question) private pure returns (StakingTerms memory) {
        return abi.decode(question.terms, (StakingTerms));
    }
}
