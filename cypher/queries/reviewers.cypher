// An assignment's proposals, each with its reviewers, the lead first.
// :param {network: 'default', name: 'my-result'}
MATCH (person)-[r:REVIEWS]->(proposal:Proposal)-[:PART_OF]->(:Assignment {network: $network, name: $name})
RETURN proposal.id AS proposal, proposal.title AS title, person.name AS reviewer, r.lead AS lead,
  r.score AS score
ORDER BY proposal.number, lead DESC, score DESC
